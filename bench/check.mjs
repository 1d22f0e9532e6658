// `inject-macro check` and `inject-macro tsc` beside tsc, on files of which every tenth uses the
// macro. TYPESCRIPT=6,7.1 picks versions, FILES=5000 the size, and BENCH_NODE=<path> the Node.
import fs from 'node:fs';
import { performance } from 'node:perf_hooks';
import { Project } from '../__tests__/support/project.js';
import { median, NO_CERTIFICATES, ratioOf } from './rounds.mjs';

const FILES = Number(process.env.FILES ?? 500);
const NODE = process.env.BENCH_NODE ?? process.execPath;

/** A module of a small service, which builds on two earlier ones. */
function plainModule(n) {
  const imports = n < 2 ? [] : [...new Set([n - 1, Math.floor(n / 2)])];
  return `${imports.map((each) => `import { total${each} } from './m${each}.js';`).join('\n')}
export interface Item${n} { id: string; price: number; tags: readonly string[]; owner?: { name: string } }
export type Event${n} = { kind: 'added'; item: Item${n} } | { kind: 'removed'; id: string };

export class Store${n}<T extends Item${n}> {
  readonly #items = new Map<string, T>();
  add(item: T): Event${n} {
    this.#items.set(item.id, item);
    return { kind: 'added', item };
  }
  async find<K extends keyof T>(key: K, value: T[K]): Promise<T[]> {
    return [...this.#items.values()].filter((item) => item[key] === value);
  }
}

export function label${n}(event: Event${n}): string {
  return event.kind === 'added' ? (event.item.owner?.name ?? event.item.tags.join()) : event.id;
}

export function total${n}(items: readonly { price: number }[]): number {
  return items.reduce((sum, { price }) => sum + price, ${imports.map((each) => `total${each}([]) + `).join('')}0);
}
`;
}

/** The ambient declarations let tsc pass too, so that neither side spends time on errors. */
function macroModule(n) {
  return `import inject, { parameters } from 'inject.macro';
import { provide } from 'inject.macro/runtime';
${plainModule(n)}
declare const rate: number, currency: string, store: Store${n}<Item${n}>;
declare let count: number;
const settings = { rate: 1.2, currency: 'EUR' };
const withStore = provide(() => ({ store: new Store${n}<Item${n}>() }));

export const gross = inject({ rate: settings.rate }, (items: Item${n}[]) => total${n}(items) * rate);
export const format = inject(settings, ['currency'], (price: number) => price.toFixed(2) + currency);
export const next = inject.live({ count: 0 }, () => ++count);
export const save = inject.around(withStore, (item: Item${n}) => label${n}(store.add(item)));

export class Report {
  @inject(settings)
  line(title: string, price: number) {
    return JSON.stringify([parameters(), price * rate, currency]);
  }
}
`;
}

const compilerOptions = {
  strict: true,
  target: 'es2022',
  module: 'node20',
  lib: ['es2022'],
  types: [],
  skipLibCheck: true,
  rootDir: 'src',
};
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
          ...NO_CERTIFICATES,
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
        return [time('typescript/bin/tsc', tsc), time('inject.macro/dist/cli/index.js', ours)];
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
