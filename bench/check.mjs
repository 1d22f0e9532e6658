// `inject-macro check` and `inject-macro tsc` beside tsc, on generated files and on the sources of zod
// and RxJS. TYPESCRIPT=6,7.1 picks versions, FILES=5000 the size, and BENCH_NODE=<path> the Node.
// `--only` is matched against a row's first column, such as `--only 'zod.*edit'`.
import fs from 'node:fs';
import { performance } from 'node:perf_hooks';
import { Project, userEnvironment } from '../__tests__/support/project.js';
import { FILES, SUBJECTS, Tree } from './check-subjects.mjs';
import { median, ratioOf } from './rounds.mjs';
import { timeWatcher } from './watcher.mjs';

const NODE = process.env.BENCH_NODE ?? process.execPath;

const CLASSIC = { 5.9: { 500: 1.5 }, 6: { 500: 1.5 } };
const FIRST_BUILD = { 7.1: { 500: 2.7, 5000: 1.4, library: 1.7 } };

/**
 * `args` are tsc's, and ours after `tsc` unless `ours` gives them. A first run has a new folder for
 * output and state, and an empty compile cache. Limits are by version, then by the subject's size.
 */
const WORK = [
  {
    work: 'check, first run',
    args: ['--noEmit'],
    ours: ['check'],
    isFirst: true,
    limits: { ...CLASSIC, 7.1: { 500: 1.8, 5000: 1.4 } },
  },
  {
    work: 'tsc --noEmit --incremental, after one edit',
    args: ['--noEmit', '--incremental'],
  },
  {
    work: 'tsc, first build with declarations and maps',
    args: [],
    emits: true,
    isFirst: true,
    limits: { ...CLASSIC, ...FIRST_BUILD },
  },
  {
    work: 'tsc --incremental, first build',
    args: ['--incremental'],
    emits: true,
    isFirst: true,
    takesLibraries: true,
    limits: FIRST_BUILD,
  },
  {
    work: 'tsc --incremental, after one edit',
    args: ['--incremental'],
    emits: true,
    takesLibraries: true,
    limits: { 7.1: { 500: 3, library: 3 } },
  },
  {
    work: 'tsc --watch, from a save to the report',
    args: ['--watch'],
    emits: true,
    watches: true,
    takesLibraries: true,
  },
];

/** How to run one compiler in a round. The `.tsbuildinfo` goes beside `outDir`. */
function runOf(project, tree, { args, ours, emits, isFirst }, round) {
  const folder = `out/${isFirst ? round : 0}`;
  const outDir = `${folder}/js`;
  const all = emits ? [...args, ...tree.subject.emit, '--outDir', outDir] : args;
  const command = tree.byHand
    ? [project.path('node_modules/typescript/bin/tsc'), ...all]
    : [
        project.path('node_modules/inject.macro/dist/command/index.js'),
        ...(ours ?? ['tsc', ...all]),
      ];
  const env = { TMPDIR: tree.project.path('.tmp', folder) };
  fs.mkdirSync(env.TMPDIR, { recursive: true });
  return { command, env, verify: () => emits && tree.demandOutput(outDir) };
}

/** The compilers take turns, so that a slow spell of the machine falls on both. */
function timeRuns(project, trees, work, count) {
  const times = trees.map(() => []);
  for (let round = 0; round < count; round++) {
    for (const [side, tree] of trees.entries()) {
      const { command, env, verify } = runOf(project, tree, work, round);
      tree.edit();
      const start = performance.now();
      project.run(NODE, command, { cwd: tree.cwd, env });
      times[side].push(performance.now() - start);
      verify();
    }
  }
  return times;
}

/** One after the other, since a watcher that polls would slow the other down. */
async function timeWatchers(project, trees, work, count) {
  const times = [];
  for (const tree of trees) {
    const { command, env, verify } = runOf(project, tree, work, 0);
    const options = { cwd: tree.cwd, env: { ...userEnvironment(), ...env } };
    const edit = () => tree.edit();
    times.push(await timeWatcher([NODE, ...command], options, { count, edit, verify }));
  }
  return times;
}

async function measureRow(project, version, { title, subject, work }, folder, rounds) {
  const made = subject.create(project);
  // Nothing is deleted between runs, since ext4 is then slow to make files for a while.
  const trees = ['tsc', 'ours'].map(
    (side) => new Tree(project, `${folder}/${side}`, made, side === 'tsc'),
  );
  // The first round fills the caches of the disk and of Node. Without declarations, TypeScript
  // learns only at a file's first edit that those who import it need not be checked again.
  const warmUp = work.isFirst || work.watches ? 1 : 2;
  const time = work.watches ? timeWatchers : timeRuns;
  const times = await time(project, trees, work, rounds + warmUp);
  const [theirs, own] = times.map((each) => each.slice(warmUp));
  return {
    work: title,
    beside: `${['tsc', ...work.args].join(' ')}, TypeScript ${version}`,
    limit: work.limits?.[version]?.[subject.isLibrary ? 'library' : FILES],
    ratio: ratioOf(own, theirs),
    note: `${(median(own) / 1000).toFixed(2)} s`,
  };
}

function rowsOf(version) {
  // On 7.0, inject-macro does not emit.
  const possible = WORK.filter(({ emits }) => !emits || !/^7\.0\b/.test(version));
  return SUBJECTS.flatMap((subject) =>
    possible
      .filter(({ takesLibraries }) => takesLibraries || !subject.isLibrary)
      .map((work) => ({ title: `${subject.name}: inject-macro ${work.work}`, subject, work })),
  );
}

export async function measure({ rounds, only = /(?:)/ }) {
  const results = [];
  for (const version of process.env.TYPESCRIPT?.split(',') ?? ['5.9', '6', '7.0', '7.1']) {
    const rows = rowsOf(version).filter(({ title }) => only.test(title));
    if (rows.length === 0) continue;
    const project = new Project();
    try {
      const packages = new Set(rows.flatMap(({ subject }) => subject.packages));
      project.install(`typescript@${version}`, ...packages);
      for (const [index, row] of rows.entries())
        results.push(await measureRow(project, version, row, `row-${index}`, rounds));
    } finally {
      project.remove();
    }
  }
  return results;
}
