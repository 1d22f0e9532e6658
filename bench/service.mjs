// The project of the benchmarks of TypeScript.

/** A module of a small service, which builds on two earlier ones. */
export function plainModule(n) {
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
export function macroModule(n) {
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

export const compilerOptions = {
  strict: true,
  target: 'es2022',
  module: 'node20',
  lib: ['es2022'],
  types: [],
  skipLibCheck: true,
  rootDir: 'src',
};

/** The same by hand. */
export function handModule(n) {
  return `import { provide } from 'inject.macro/runtime';
${plainModule(n)}
const settings = { rate: 1.2, currency: 'EUR' };
const withStore = provide(() => ({ store: new Store${n}<Item${n}>() }));
const { rate, currency } = settings, state = { count: 0 };

export const gross = (items: Item${n}[]) => total${n}(items) * rate;
export const format = (price: number) => price.toFixed(2) + currency;
export const next = () => ++state.count;
export const save = (item: Item${n}) =>
  withStore(({ store }) => label${n}(store.add(item)), { this: undefined, args: [item], name: 'save' });

export class Report {
  line(title: string, price: number) {
    return JSON.stringify([{ title, price }, price * rate, currency]);
  }
}
`;
}
