// Declares a Jest test for each released program, and holds it to the list of differences.
const { chosenCases, differenceIn } = require('../../support/corpus/cases');
const { chosenPipelines } = require('../../support/corpus/suite');
const differences = require('../differences');
const { amend, covers } = require('./amend');
const { whatDiffers } = require('./verdict');

const advice = (part, { release, id }) => `
If this is no break, add it to __tests__/released/differences.js:

  {
    releases: ['${release}'],
    parts: ['${part}'],
    id: '${id}',
    reason: reasons.CORRECTED, // or NOW_WORKS, or CONTRADICTED
    why: '',
    edits: [{ was: '', now: '' }],
  },`;

/** The program with all of its entries, which must hold, and without each one, which must not. */
function trialsOf(program, entries) {
  const without = (entry) => entries.filter((other) => other !== entry);
  return [
    { program: amend(program, entries) },
    ...entries.map((entry) => ({ program: amend(program, without(entry)), lacks: entry })),
  ];
}

/** Runs programs that are the same to the letter only once. Returns a function to their outcomes. */
function runDistinct(programs, run, keyOf) {
  const distinct = new Map();
  for (const program of programs) {
    const id = `${distinct.size}/${program.id}`;
    if (!distinct.has(keyOf(program))) distinct.set(keyOf(program), { ...program, id });
  }
  const outcomes = run([...distinct.values()]);
  return (program) => outcomes[distinct.get(keyOf(program)).id];
}

/**
 * @param {string} part The name by which differences.js knows these tests.
 * @param {{ release: string, id: string, files: object }[]} programs Each may be a corpus case.
 * @param {object} how
 * @param {(programs: object[], pipeline: string) => object} how.run Gives `{ failure }` by id.
 * @param {string[]} [how.pipelines] The ways in which each program is run.
 * @param {boolean} [how.byRelease] Whether a program's outcome depends on its release too.
 */
function guard(part, programs, { run, pipelines = [part], byRelease = false }) {
  const listed = differences.filter(({ parts }) => parts.includes(part));
  const runnableIn = (pipeline) =>
    programs
      .map((program) => ({ differs: [], ...program }))
      .filter((program) => !differenceIn(pipeline, program)?.skip);
  const keyOf = ({ release, entry, files, settings, error }) =>
    JSON.stringify([byRelease && release, entry, files, settings, Boolean(error)]);

  for (const entry of listed) {
    test.each(entry.releases)(`the entry for ${entry.id} names a program of %s`, (release) => {
      const covered = pipelines.flatMap((pipeline) =>
        runnableIn(pipeline).filter((program) => covers(entry, program, pipeline)),
      );
      expect(covered.map((program) => program.release)).toContain(release);
    });
  }

  for (const pipeline of chosenPipelines(pipelines)) {
    const tests = chosenCases(runnableIn(pipeline)).map((original) => {
      const entries = listed.filter((entry) => covers(entry, original, pipeline));
      return { original, trials: trialsOf(original, entries) };
    });
    if (tests.length === 0) continue;

    describe(pipeline, () => {
      let outcomeOf;

      beforeAll(() => {
        const all = tests.flatMap(({ trials }) => trials.map(({ program }) => program));
        outcomeOf = runDistinct(all, (distinct) => run(distinct, pipeline), keyOf);
      });

      for (const { original, trials } of tests) {
        test(`${original.release} ${original.id}`, () => {
          const [amended, ...others] = trials.map(({ program, lacks }) => ({
            lacks,
            difference: whatDiffers(program, pipeline, outcomeOf(program)),
          }));
          const stale = others.find(({ difference }) => !difference);
          if (stale) {
            throw new Error(
              `This entry of differences.js is not needed here, so remove or narrow it: ${stale.lacks.why}`,
            );
          }
          if (!amended.difference) return;
          const hint =
            others.length > 0
              ? '\nThis is with its edits from differences.js.'
              : advice(part, original);
          throw new Error(`${amended.difference}\n${hint}`);
        });
      }
    });
  }
}

module.exports = { guard };
