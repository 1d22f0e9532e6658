// Declares a Jest test for each case in each pipeline. One child process runs a whole pipeline,
// which is quick, and lets Node itself load the output as ES modules or CommonJS.
const { PIPELINES, compileWith, describeError } = require('../pipelines');
const { Project } = require('../project');
const { differenceIn } = require('./cases');

/** The standalone compiler's text, which every other pipeline has to repeat to the letter. */
function referenceText({ entry, files, settings }) {
  try {
    compileWith('standalone/esm', files[entry], { ...settings, filename: entry });
  } catch (error) {
    return describeError(error)?.text;
  }
}

function check(item, difference, { error, failure }) {
  if (difference?.fails) return expect(failure).toMatch(new RegExp(difference.fails));
  if (!item.error || !error) {
    if (failure) throw new Error(failure);
    return;
  }
  expect({ ...error, text: error.text.slice(0, item.error.text.length) }).toEqual(item.error);
  expect(error.text).toBe(referenceText(item));
}

/** All pipelines, or those that the regular expression in `PIPELINE` matches. */
const chosenPipelines = (pipelines) =>
  pipelines.filter((name) => new RegExp(process.env.PIPELINE ?? '').test(name));

/** Compiles and runs cases, and returns `{ error, failure }` for each id. `host` is as in `testCases`. */
function runCases(pipeline, cases, { host } = {}) {
  const { project = new Project().link(), node = process.execPath } = host?.() ?? {};
  project.write({ [`${pipeline}/cases.json`]: cases });
  project.run(node, [require.resolve('./run'), pipeline, project.path(pipeline)], {
    env: host && { PIPELINES_PROJECT: project.dir },
  });
  const outcomes = JSON.parse(project.read(`${pipeline}/outcomes.json`));
  if (process.env.KEEP) console.log(`The output is in ${project.path(pipeline)}`);
  else if (!host) project.remove();
  return outcomes;
}

/**
 * @param {object[]} cases As `readCases` returns them.
 * @param {object} [where]
 * @param {string[]} [where.pipelines] Narrowed by the regular expression in `PIPELINE`.
 * @param {() => { project: Project, node: string }} [where.host] A project with its own compilers.
 */
function testCases(cases, { pipelines = PIPELINES, host } = {}) {
  for (const pipeline of chosenPipelines(pipelines)) {
    const runnable = cases.filter((item) => !differenceIn(pipeline, item)?.skip);
    if (runnable.length === 0) continue;

    describe(pipeline, () => {
      let outcomes;

      beforeAll(() => {
        outcomes = runCases(pipeline, runnable, { host });
      });

      for (const item of runnable) {
        test(item.id, () => check(item, differenceIn(pipeline, item), outcomes[item.id]));
      }
    });
  }
}

module.exports = { runCases, testCases };
