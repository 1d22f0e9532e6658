// Declares a test for each released program, and holds it to differences.js and the changelog.
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('../support/project.js');
const differences = require('./differences.js');

const changelog = fs.readFileSync(path.join(root, 'CHANGELOG.md'), 'utf8');
const headings = [...changelog.matchAll(/^### (.+)/gm)].map(([, heading]) => heading);

const ADVICE =
  'Fix this break. If users gain by it, give it an upgrade step in CHANGELOG.md, and an entry in ' +
  '__tests__/released/differences.js.';

function edit(files, { was, now }) {
  const places = Object.keys(files).flatMap((name) =>
    Array(files[name].split(was).length - 1).fill(name),
  );
  if (places.length !== 1) throw new Error(`${places.length} places have this text: ${was}`);
  return { ...files, [places[0]]: files[places[0]].replace(was, () => now) };
}

const upgraded = (program, entries) => ({
  ...program,
  files: entries.flatMap(({ edits }) => edits).reduce(edit, program.files),
});

const guarded = new Set();

/**
 * @param {{ id: string, files: Record<string, string> }[]} programs
 * @param {(programs: object[]) => (string | undefined)[]} run Gives each one's failure, if any.
 */
function guard(programs, run) {
  if (programs.length === 0) throw new Error('The release has no such programs.');
  const tests = programs.map((program) => {
    guarded.add(program.id);
    const entries = differences.filter(({ id }) => id === program.id);
    const lacking = entries.map((entry) => entries.filter((other) => other !== entry));
    const trials = [entries, ...lacking].map((each) => upgraded(program, each));
    return { id: program.id, entries, trials };
  });
  let failures;
  beforeAll(() => {
    const all = tests.flatMap(({ trials }) => trials);
    failures = new Map(run(all).map((failure, index) => [all[index], failure]));
  });

  test.each(tests)('$id', ({ entries, trials: [whole, ...lacking] }) => {
    if (failures.get(whole)) throw new Error(`${failures.get(whole)}\n\n${ADVICE}`);
    for (const { changelog } of entries) expect(headings).toContain(changelog);
    const needless = entries.filter((_, index) => !failures.get(lacking[index]));
    expect(needless).toEqual([]);
  });
}

/** The entries of differences.js for which no program has been guarded. */
const strays = () => differences.filter(({ id }) => !guarded.has(id));

module.exports = { guard, strays };
