// The quick mode. `npm run fuzz -- --real-code` puts every form into every library.
import { compareBuilds } from './compare.js';
import { FORMS } from './rewrite.js';

test.each([
  ...FORMS.map((form) => ['prettier, for YAML', form]),
  ['fast-check', 'mixed'],
  ['@babel/parser', 'mixed'],
])('%s gives the same results with the form: %s', async (library, form) => {
  const { expected, differences, builds, sites, uses } = await compareBuilds(library, form);
  expect(differences).toEqual([]);
  expect(builds).toBe(4);
  expect(expected.length).toBeGreaterThan(400);
  expect(Math.min(sites, uses)).toBeGreaterThan(100);
});
