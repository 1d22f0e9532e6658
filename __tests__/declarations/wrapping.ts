import inject, { assignParameters, inject as named, parameters } from 'inject.macro';
import { typeOf } from './expect-type.js';

declare const host: string;
declare const config: { host: string; port?: number };
declare const open: Record<string, unknown>;

// The result has the target's type.
export const arrow = inject({ host: 'a' }, (path: string) => host + path);
typeOf(arrow).is<(path: string) => string>(true);
export const generic = named(config, <T>(value: T) => [value]);
typeOf(generic(1)).is<number[]>(true);
export const Client = inject(
  config,
  ['host'],
  class {
    url = host;
  },
);
typeOf(new Client().url).is<string>(true);
export const object = inject.live(config, {
  size: 1,
  twice() {
    return this.size * 2;
  },
});
typeOf(object.twice()).is<number>(true);
export const steps = inject.live(config, ['host', 'port'], async function* () {
  yield host;
});
typeOf(steps()).is<AsyncGenerator<string, void, unknown>>(true);
export const guard = inject(config, (value: unknown): value is string => value === host);
typeOf([1, 'a'].filter(guard)).is<string[]>(true);
export const nested = inject(
  { a: 1 },
  inject.live(config, ['host'], () => host),
);
typeOf(nested).is<() => string>(true);

// The place where the call stands types the target's parameters.
export const handler: (path: string) => number = inject(config, (path) => path.length);
export const listedHandler: (path: string) => number = inject.live(
  config,
  ['host'],
  (path) => path.length,
);
typeOf(['a'].map(inject(config, (path) => path.length))).is<number[]>(true);

inject(open, ['anything'], () => {});
inject(JSON.parse('{}'), ['anything'], () => {});
inject(Math, ['floor', 'PI'], () => {});
inject(Date, ['now'], () => {});
export const bind = <Scope extends { host: string }>(scope: Scope) =>
  inject(scope, ['host'], () => host);

// @ts-expect-error The scope has no such key.
inject(config, ['host', 'prot'], () => {});
// @ts-expect-error The object has no such key.
inject.live(config, ['prot'], () => {});
// @ts-expect-error A scope is an object.
inject('text', () => {});
// @ts-expect-error The scope may be missing.
inject(config as typeof config | undefined, () => {});
// @ts-expect-error A target is a function, a class or an object.
inject(config, 1);
// @ts-expect-error The result takes what the target takes.
arrow(1);
// @ts-expect-error There is no such macro.
inject.lazy(config, () => {});

export function order(item: string, size: number) {
  typeOf(parameters()).is<Record<string, unknown>>(true);
  parameters({ only: ['item'] });
  assignParameters({ exclude: ['size'] });
  // @ts-expect-error The two options exclude each other.
  parameters({ only: ['item'], exclude: ['size'] });
  // @ts-expect-error There is no such option.
  assignParameters({ include: ['item'] });
  return [item, size];
}

// `this` in a scope's getter is the scope.
inject(
  {
    get double() {
      return this.base * 2;
    },
    base: 2,
  },
  () => {},
);
