// The long modes of __tests__/generated and __tests__/real-code:
//
//   npm run fuzz -- --runs 100000 --seed 1
//   npm run fuzz -- --real-code [--library typescript] [--form mixed]
//
// `--only babel` or `--only swc` leaves the other compiler out. Generated programs stop after
// `--faults` faults, each of which is minimised and printed.
import { parseArgs } from 'node:util';
import { compare, describeFault, minimise } from '../__tests__/generated/compare.js';
import { compareBuilds } from '../__tests__/real-code/compare.js';
import { libraries } from '../__tests__/real-code/libraries.js';
import { FORMS } from '../__tests__/real-code/rewrite.js';

const { values } = parseArgs({
  options: {
    runs: { type: 'string', default: '10000' },
    seed: { type: 'string', default: String(Date.now() % 2 ** 31) },
    faults: { type: 'string', default: '5' },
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
  const [runs, seed, limit] = ['runs', 'seed', 'faults'].map(number);
  const total = { programs: 0, events: 0, faults: 0 };
  const report = () => {
    const counts = Object.entries(total).map(([what, count]) => `${count} ${what}`);
    console.log(`Seed ${seed}: ${counts.join(', ')}, ${seconds()}`);
  };
  for await (const { programs, events, faults } of compare({ seed, runs, only })) {
    const isMilestone = (total.programs % 5000) + programs.length >= 5000;
    total.programs += programs.length;
    total.events += events;
    for (const program of new Set(faults.map((fault) => fault.program))) {
      const own = faults.filter((fault) => fault.program === program);
      console.log(`A fault in ${own.map(({ pipeline }) => pipeline).join(', ')}:`);
      console.log(`${describeFault(await minimise(own[0]))}\n`);
      if (++total.faults === limit) break;
    }
    if (total.faults === limit) break;
    if (isMilestone && total.programs < runs) report();
  }
  report();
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
