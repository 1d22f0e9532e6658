// `inject-macro check` and `inject-macro tsc` beside tsc, on files of which every tenth uses the
// macro. TYPESCRIPT=6,7.1 picks versions, FILES=5000 the size, and BENCH_NODE=<path> the Node.
import fs from 'node:fs';
import { performance } from 'node:perf_hooks';
import { Project } from '../__tests__/support/project.js';
import { median, ratioOf } from './rounds.mjs';
import { compilerOptions, macroModule, plainModule } from './service.mjs';

const FILES = Number(process.env.FILES ?? 500);
const NODE = process.env.BENCH_NODE ?? process.execPath;

const EMIT = ['--declaration', '--sourceMap', '--outDir'];

/**
 * Each is tsc's arguments and ours. The two have folders of their own for output and state. A first
 * run has new ones, and an empty compile cache. A rebuild follows an edit of a file that uses the macro.
 */
const WORK = [
  {
    work: 'check, first run',
    beside: 'tsc --noEmit',
    tsc: ['--noEmit'],
    ours: ['check'],
    isFirst: true,
  },
  {
    work: 'tsc, first build with declarations and maps',
    beside: 'tsc',
    tsc: [...EMIT, 'out/ROUND/tsc'],
    ours: ['tsc', ...EMIT, 'out/ROUND/ours'],
    isFirst: true,
  },
  {
    work: 'tsc --incremental, after one edit',
    beside: 'tsc --incremental',
    tsc: ['--incremental', ...EMIT, 'again/tsc/js'],
    ours: ['tsc', '--incremental', ...EMIT, 'again/ours/js'],
  },
];

/** For a first run. */
function limitOf(version) {
  return { 5.9: { 500: 1.5 }, 6: { 500: 1.5 }, 7.1: { 500: 1.8, 5000: 1.4 } }[version]?.[FILES];
}

function measureVersion(version, rounds, only) {
  const modules = Array.from({ length: FILES }, (_, n) => [
    `src/m${n}.ts`,
    (n % 10 ? plainModule : macroModule)(n),
  ]);
  const project = new Project({
    'tsconfig.json': { compilerOptions, include: ['src'] },
    ...Object.fromEntries(modules),
  });
  try {
    project.install(`typescript@${version}`);
    return WORK.filter(({ work }) => only.test(work)).map((each) => {
      const { work, beside, tsc, ours, isFirst } = each;
      const round = (_, count) => {
        // Nothing is deleted between runs, since ext4 is then slow to make files for a while.
        const env = {
          TMPDIR: project.path('.tmp', `${WORK.indexOf(each)}-${isFirst ? count : 0}`),
        };
        fs.mkdirSync(env.TMPDIR, { recursive: true });
        project.write({ 'src/m250.ts': macroModule(250).replace('1.2', `1.2${count}`) });
        const time = (script, args) => {
          const words = args.map((arg) => arg.replace('ROUND', count));
          const start = performance.now();
          project.run(NODE, [project.path('node_modules', script), ...words], { env });
          return performance.now() - start;
        };
        return [time('typescript/bin/tsc', tsc), time('inject.macro/dist/command/index.js', ours)];
      };
      // The first round fills the caches of the disk and of Node. Without declarations, TypeScript
      // learns only at a file's first edit that those who import it need not be checked again.
      const warmUp = isFirst ? 1 : 2;
      const times = Array.from({ length: rounds + warmUp }, round).slice(warmUp);
      const [theirs, own] = [0, 1].map((side) => times.map((pair) => pair[side]));
      return {
        work: `inject-macro ${work}`,
        beside: `${beside}, TypeScript ${version}`,
        limit: isFirst ? limitOf(version) : undefined,
        ratio: ratioOf(own, theirs),
        note: `${(median(own) / 1000).toFixed(2)} s`,
      };
    });
  } finally {
    project.remove();
  }
}

export async function measure({ rounds, only = /(?:)/ }) {
  const versions = process.env.TYPESCRIPT?.split(',') ?? ['5.9', '6', '7.0', '7.1'];
  return versions.flatMap((version) => measureVersion(version, rounds, only));
}
