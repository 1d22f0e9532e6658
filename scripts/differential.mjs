// Builds projects with inject-macro, beside stock tsc on the same projects by hand:
//
//   npm run differential -- [--typescript 7.0,7.1] [--runs 500] [--seed 1] [--only 17,18] [--jobs 2]
//   npm run differential -- --libraries
//
// There is one job for each core unless `--jobs` says otherwise. TMPDIR picks the disk.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';
import fc from 'fast-check';
import { Project } from '../__tests__/support/project.js';
import { compare } from '../__tests__/checker/differential/compare.js';
import { LIBRARIES, Library } from '../__tests__/checker/differential/libraries.js';
import { Workspace, plans } from '../__tests__/checker/differential/projects.js';

/** Each with its name. They follow from the options, so every job makes the same list. */
function workspacesIn(project, version, { libraries, seed, runs, only }) {
  const abilities = { canEmit: !/^7\.0\b/.test(version) };
  if (libraries) {
    return Object.entries(LIBRARIES).map(([spec, type]) => {
      const [name] = spec.split('@');
      return [name, new Library(project.path('node_modules', name, 'src'), type, abilities)];
    });
  }
  return fc
    .sample(plans, { seed: Number(seed), numRuns: Number(runs) })
    .map((plan, index) => [`project-${index}`, new Workspace(plan, abilities)])
    .filter((_, index) => !only || only.split(',').includes(String(index)));
}

/** One job. It takes the next workspace that no other has, until none is left. */
function work({ dir, version, options, counter }) {
  const project = new Project({}, dir);
  const workspaces = workspacesIn(project, version, options);
  for (let next; (next = workspaces[Atomics.add(counter, 0, 1)]);) {
    const [name, workspace] = next;
    try {
      parentPort.postMessage({ steps: compare(project, workspace, name) });
    } catch (error) {
      parentPort.postMessage({ failure: `${error.message}\nIt is kept in ${project.path(name)}.` });
    }
  }
}

/** Returns whether all projects agree. */
async function compareOn(version, options) {
  const packages = [`typescript@${version}`, ...(options.libraries ? Object.keys(LIBRARIES) : [])];
  const projects = Array.from({ length: Number(options.jobs) }, () =>
    new Project().share(...packages),
  );
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const agreed = [];
  const runJob = async (project) => {
    const workerData = { dir: project.dir, version, options, counter };
    const worker = new Worker(new URL(import.meta.url), { workerData });
    let failures = 0;
    worker.on('message', ({ steps, failure }) => {
      if (steps) return agreed.push(steps);
      failures++;
      console.log(`TypeScript ${version}: ${failure}\n`);
    });
    await once(worker, 'exit');
    if (failures === 0) project.remove();
  };
  const total = workspacesIn(projects[0], version, options).length;
  await Promise.all(projects.map(runJob));

  const steps = agreed.flat();
  const clean = steps.filter(({ status }) => status === 0).length;
  const cleanStarts = agreed.filter(([first]) => first.status === 0).length;
  const scripts = steps.reduce((sum, { ran }) => sum + ran, 0);
  console.log(
    `TypeScript ${version}: ${total - agreed.length} of ${total} projects differ.`,
    `Of the others, ${cleanStarts} began with exit code 0.`,
    `They took ${steps.length} steps, ${clean} with exit code 0, and ran ${scripts} scripts.`,
    `In ${steps.filter(({ wasStale }) => wasStale).length}, tsc agreed only without its .tsbuildinfo.`,
  );
  return total > 0 && agreed.length === total;
}

async function main() {
  const text = (value) => ({ type: 'string', default: value });
  const { values: options } = parseArgs({
    options: {
      typescript: text('5.9,6,7.0,7.1'),
      runs: text('500'),
      seed: text('1'),
      only: text(''),
      jobs: text(String(availableParallelism())),
      libraries: { type: 'boolean' },
    },
  });
  for (const name of ['runs', 'jobs']) {
    if (!/^[1-9]\d*$/.test(options[name])) throw new Error(`--${name} takes a positive number.`);
  }
  for (const version of options.typescript.split(',')) {
    if (!(await compareOn(version, { ...options }))) process.exitCode = 1;
  }
}

if (isMainThread) await main();
else work(workerData);
