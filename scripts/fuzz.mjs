// The long modes of __tests__/generated and __tests__/real-code:
//
//   npm run fuzz -- --runs 100000 --seed 1
//   npm run fuzz -- --real-code [--library typescript] [--form mixed]
//
// `--only babel` or `--only swc` leaves the other compiler out. Generated programs stop after
// `--faults` faults, each of which is minimised and printed. They are shared among `--jobs` threads,
// one for each core by default, and the same seed gives the same programs with any number.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { compareBuilds } from '../__tests__/real-code/compare.js';
import { libraries } from '../__tests__/real-code/libraries.js';
import { FORMS } from '../__tests__/real-code/rewrite.js';

const { values } = parseArgs({
  options: {
    runs: { type: 'string', default: '10000' },
    seed: { type: 'string', default: String(Date.now() % 2 ** 31) },
    faults: { type: 'string', default: '5' },
    jobs: { type: 'string', default: String(availableParallelism()) },
    only: { type: 'string' },
    'real-code': { type: 'boolean' },
    library: { type: 'string' },
    form: { type: 'string' },
  },
});

function reject(message) {
  console.error(message);
  process.exit(2);
}

function number(name) {
  if (!/^[1-9]\d*$/.test(values[name])) reject(`--${name} takes a positive whole number.`);
  return Number(values[name]);
}

/** The one choice that an option names, or all of them. */
function chosen(name, choices) {
  if (values[name] === undefined) return choices;
  if (!choices.includes(values[name])) reject(`--${name} takes "${choices.join('", "')}".`);
  return [values[name]];
}

const seconds = () => `${Math.round(performance.now() / 1000)} s`;

async function runGenerated(only) {
  const [runs, seed, limit, jobs] = ['runs', 'seed', 'faults', 'jobs'].map(number);
  const total = { programs: 0, events: 0, faults: 0 };
  const report = () => {
    const counts = Object.entries(total).map(([what, count]) => `${count} ${what}`);
    console.log(`Seed ${seed}: ${counts.join(', ')}, ${seconds()}`);
  };
  const receive = ({ programs = 0, events = 0, fault }) => {
    if (total.faults === limit) return;
    const isMilestone = (total.programs % 5000) + programs >= 5000;
    total.programs += programs;
    total.events += events;
    if (fault) console.log(fault);
    if (fault && ++total.faults === limit) for (const worker of workers) worker.terminate();
    if (isMilestone && total.programs < runs) report();
  };
  const workers = Array.from({ length: jobs }, (_, job) =>
    new Worker(new URL('../__tests__/generated/worker.js', import.meta.url), {
      workerData: { seed, runs, only, job, jobs },
      // Syntax trees die young. With the default size, collecting them takes a fifth of the time.
      resourceLimits: { maxYoungGenerationSizeMb: 384 },
    }).on('message', receive),
  );
  await Promise.all(workers.map((worker) => once(worker, 'exit')));
  report();
  if (total.faults === 0 && total.programs !== runs) throw new Error('A thread ended early.');
  return total.faults;
}

async function runRealCode(only) {
  let faults = 0;
  for (const library of chosen('library', Object.keys(libraries))) {
    for (const form of chosen('form', FORMS)) {
      const { differences, functions, sites, uses } = await compareBuilds(library, form, only);
      const size = `${sites} of ${functions} functions, ${uses} uses`;
      console.log(`${library}; ${form}: ${size}, ${differences.length} faults, ${seconds()}`);
      for (const difference of differences) console.log(difference);
      faults += differences.length;
    }
  }
  return faults;
}

chosen('only', ['babel', 'swc']);
const faults = await (values['real-code'] ? runRealCode : runGenerated)(values.only);
process.exitCode = faults > 0 ? 1 : 0;
