// The form of each expected difference. The part that it names checks that it is true.
import differences from './differences';
import releases from './releases';
import reasons from './support/reasons';

const PARTS = ['source', 'output', 'types', 'runtime', 'exports'];

test.each(differences)('the entry for $id is complete', (entry) => {
  expect(Object.values(reasons)).toContain(entry.reason);
  expect(entry.why).toMatch(/\w .*\.$/);
  expect(entry.parts).not.toEqual([]);
  expect(PARTS).toEqual(expect.arrayContaining(entry.parts));
  expect(entry.releases).not.toEqual([]);
  // Only a later release can contradict one.
  const eligible = entry.reason === reasons.CONTRADICTED ? releases.slice(0, -1) : releases;
  expect(eligible).toEqual(expect.arrayContaining(entry.releases));
});
