// The corpus, with no white space but what the grammar needs.
import { parseSource } from '../../dist/text-route/parse.js';
import { readCases } from '../support/corpus/cases';
import { testCases } from '../support/corpus/suite';
import { minify } from '../support/minify';

const cases = readCases().filter(({ error }) => !error);

const LAYOUT = /^(start|end|loc|parenStart|trailingComma)$/;
const structureOf = (source, name) =>
  JSON.stringify(parseSource(source, name, { attachComment: false }).program, (key, value) =>
    LAYOUT.test(key) ? undefined : typeof value === 'bigint' ? String(value) : value,
  );

test('minifying leaves only the spaces and line breaks that mean something', () => {
  const source = 'let a = b + +c / /d/ in e // Why.\nif (a) { return typeof (a); }\nf(); g();';
  expect(minify(source, 'input.js')).toBe(
    'let a=b+ +c/ /d/ in e\nif(a){return typeof(a);}f();g();',
  );
  expect(minify(source, 'input.js', { semicolons: false })).toBe(
    'let a=b+ +c/ /d/ in e\nif(a){return typeof(a)}f()\ng();',
  );
});

describe.each([
  ['every token', { semicolons: true }, 'standalone/esm'],
  ['few semicolons', { semicolons: false }, 'standalone/overridable'],
])('with %s', (_, settings, pipeline) => {
  const minified = cases.map((item) => {
    const files = Object.entries(item.files);
    const each = files.map(([name, source]) => [name, minify(source, name, settings)]);
    return { ...item, files: Object.fromEntries(each) };
  });

  test('each file is the same program', () => {
    for (const [index, { files }] of cases.entries()) {
      for (const [name, source] of Object.entries(files))
        expect(structureOf(minified[index].files[name], name)).toBe(structureOf(source, name));
    }
  });

  testCases(minified, { pipelines: [pipeline] });
});
