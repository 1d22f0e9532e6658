// Builds projects with inject-macro, beside stock tsc on the same projects by hand:
//
//   npm run differential -- [--typescript 7.0,7.1] [--runs 500] [--seed 1] [--only 17,18]
//   npm run differential -- --libraries
//
// TMPDIR picks the disk.
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { Project } from '../__tests__/support/project.js';
import { compare } from '../__tests__/checker/differential/compare.js';
import { LIBRARIES, Library } from '../__tests__/checker/differential/libraries.js';
import { Workspace, plans } from '../__tests__/checker/differential/projects.js';

const text = (value) => ({ type: 'string', default: value });
const { typescript, runs, seed, only, libraries } = parseArgs({
  options: {
    typescript: text('5.9,6,7.0,7.1'),
    runs: text('500'),
    seed: text('1'),
    only: text(''),
    libraries: { type: 'boolean' },
  },
}).values;

/** Each with its name. */
function workspacesIn(project) {
  if (libraries) {
    return Object.entries(LIBRARIES).map(([spec, type]) => {
      const [name] = spec.split('@');
      return [name, new Library(project.path('node_modules', name, 'src'), type)];
    });
  }
  return fc
    .sample(plans, { seed: Number(seed), numRuns: Number(runs) })
    .map((plan, index) => [`project-${index}`, new Workspace(plan)])
    .filter((_, index) => !only || only.split(',').includes(String(index)));
}

for (const version of typescript.split(',')) {
  const project = new Project();
  project.install(`typescript@${version}`, ...(libraries ? Object.keys(LIBRARIES) : []));
  const workspaces = workspacesIn(project);
  const steps = [];
  let failures = 0;
  for (const [name, workspace] of workspaces) {
    try {
      steps.push(...compare(project, workspace, name));
    } catch (error) {
      failures++;
      console.log(`TypeScript ${version}: ${error.message}\n`);
    }
  }
  const clean = steps.filter(({ status }) => status === 0).length;
  const scripts = steps.reduce((sum, { ran }) => sum + ran, 0);
  console.log(
    `TypeScript ${version}: ${failures} of ${workspaces.length} projects differ.`,
    `The others took ${steps.length} steps, ${clean} with exit code 0, and ran ${scripts} scripts.`,
    `In ${steps.filter(({ wasStale }) => wasStale).length}, tsc agreed only without its .tsbuildinfo.`,
  );
  if (failures === 0) project.remove();
  else console.log(`They are kept in ${project.dir}.`);
  if (failures > 0) process.exitCode = 1;
}
