// `inject-macro check` and `inject-macro tsc` beside tsc, on 500 files of which every tenth uses the
// macro. TYPESCRIPT=6,7.1 picks versions.
import fs from 'node:fs';
import { performance } from 'node:perf_hooks';
import { Project } from '../__tests__/support/project.js';
import { median } from './rounds.mjs';

const FILES = 500;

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
 * run starts without ours in the cache, and a rebuild follows an edit of a file that uses the macro.
 */
const WORK = [
  {
    work: 'check, first run',
    beside: 'tsc --noEmit',
    tsc: ['--noEmit'],
    ours: ['check'],
    isFirst: true,
  },
  { work: 'check, after one edit', beside: 'tsc --noEmit', tsc: ['--noEmit'], ours: ['check'] },
  {
    work: 'tsc, first build with declarations and maps',
    beside: 'tsc',
    tsc: [...EMIT, 'out/tsc'],
    ours: ['tsc', ...EMIT, 'out/ours'],
    isFirst: true,
  },
  {
    work: 'tsc --incremental, after one edit',
    beside: 'tsc --incremental',
    tsc: ['--incremental', ...EMIT, 'again/tsc/js'],
    ours: ['tsc', '--incremental', ...EMIT, 'again/ours/js'],
  },
];

function measureVersion(version, rounds) {
  const modules = Array.from({ length: FILES }, (_, n) => [
    `src/m${n}.ts`,
    (n % 10 ? plainModule : macroModule)(n),
  ]);
  const project = new Project({
    'tsconfig.json': { compilerOptions },
    ...Object.fromEntries(modules),
  });
  try {
    project.install(`typescript@${version}`);
    const env = { TMPDIR: project.path('.tmp') };
    fs.mkdirSync(env.TMPDIR);
    const time = (script, args) => {
      const start = performance.now();
      project.run(process.execPath, [project.path('node_modules', script), ...args], { env });
      return performance.now() - start;
    };
    return WORK.map(({ work, beside, tsc, ours, isFirst }) => {
      const round = (_, count) => {
        const caches = fs
          .readdirSync(env.TMPDIR)
          .filter((name) => isFirst && name.startsWith('inject.macro'));
        for (const name of caches) fs.rmSync(project.path('.tmp', name), { recursive: true });
        project.write({ 'src/m250.ts': macroModule(250).replace('1.2', `1.2${count}`) });
        return [time('typescript/bin/tsc', tsc), time('inject.macro/dist/cli/index.js', ours)];
      };
      // The first round fills the caches of the disk and of Node. Without declarations, TypeScript
      // learns only at a file's first edit that those who import it need not be checked again.
      const warmUp = isFirst ? 1 : 2;
      const times = Array.from({ length: rounds + warmUp }, round).slice(warmUp);
      const [theirs, own] = [0, 1].map((side) => median(times.map((each) => each[side])));
      return {
        work: `inject-macro ${work}`,
        beside: `${beside}, TypeScript ${version}`,
        limit: 1.5,
        ratio: own / theirs,
        note: `${(own / 1000).toFixed(2)} s`,
      };
    });
  } finally {
    project.remove();
  }
}

export async function measure({ rounds }) {
  const versions = process.env.TYPESCRIPT?.split(',') ?? ['5.9', '6', '7.0', '7.1'];
  return versions.flatMap((version) => measureVersion(version, rounds));
}
