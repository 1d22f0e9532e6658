// The macros, `compose` and `override`, in the ways that people state their types.
import inject, { assignParameters, parameters } from 'inject.macro';
import { compose, provide, type AsyncWrapper, type Wrapper } from 'inject.macro/runtime';
import { override, type Override } from 'inject.macro/testing';
import { typeOf } from './expect-type.js';

export interface Config {
  mode: 'on' | 'off';
  range: [number, number];
  log: (text: string) => void;
}
export type Handler = (event: { x: number }) => ['left' | 'right', number];
declare const config: Config;
declare const withConfig: Wrapper<Config>;

// The place of the call types the target.
export const handlers: Handler[] = [
  inject(config, (event) => ['left', event.x]),
  inject(config, ['mode'], (event) => ['left', event.x]),
  inject.live(config, (event) => ['left', event.x]),
  inject.live(config, ['mode'], (event) => ['left', event.x]),
  inject.around(withConfig, (event) => ['left', event.x]),
  inject.around(withConfig, ['mode'], (event) => ['left', event.x]),
];
export const object: Config = inject(config, { mode: 'on', range: [0, 1], log: (text) => text });
export const satisfying = inject.around(withConfig, (event) => ['left', event.x]) satisfies Handler;
typeOf(satisfying({ x: 1 })).is<['left', number]>(true);
// @ts-expect-error There is no such side.
export const wrong: Handler = inject.live(config, (event) => ['up', event.x]);

// Type arguments type the scope and the target.
export const stated = inject<Config, Handler>(
  { mode: 'on', range: [0, 1], log: (text) => text.trim() },
  (event) => ['left', event.x],
);
export const statedLive = inject.live<Config, Handler>(config, ['mode'], (e) => ['left', e.x]);
export const statedAround = inject.around<Handler>(withConfig, (event) => ['left', event.x]);
typeOf([stated, statedLive, statedAround]).is<Handler[]>(true);
typeOf(inject.around<Wrapper<{ n: 1 }>>((run) => run({ n: 1 })).n).is<1>(true);
typeOf(inject.live<Config>(config).range).is<[number, number]>(true);
// @ts-expect-error The scope lacks keys.
inject<Config, Handler>({ mode: 'on' }, stated);

// Generic helpers.
export const configured = <Args extends unknown[], Result>(target: (...args: Args) => Result) =>
  inject.around(withConfig, (...args: Args) => target(...args));
typeOf(configured((size: number) => [size])).is<(size: number) => number[]>(true);
export function valueOf<Value>(wrapper: Wrapper<{ value: Value }>): Value {
  const { value } = inject.around(wrapper);
  return value;
}
export function currentOf<Value>(cell: { current: Value }): Value {
  const { current } = inject.live(cell);
  return current;
}

// A declaration file can name a whole scope.
export function wholeScope() {
  const scope = inject.around(withConfig);
  return scope;
}

const hidden = ['secret'] as const;
export class Account {
  constructor(name: string, secret: string) {
    assignParameters({ exclude: hidden } satisfies Parameters<typeof assignParameters>[0]);
    const shown: Record<string, unknown> = parameters({ exclude: hidden });
    // @ts-expect-error The values are unknown.
    const texts: Record<string, string> = parameters();
  }
}

const withId = provide(async () => ({ id: 1 }));
export const request: AsyncWrapper<Config & { id: number }> = compose(withConfig, withId);
export const checked = compose(withConfig, withId) satisfies Wrapper<{ id: number }>;
export const statedParts = compose<Wrapper<Config>, Wrapper>(withConfig, (run) => run());
typeOf(inject.around(statedParts).range).is<[number, number]>(true);
export const withLevel = compose(
  withConfig,
  provide<{ level: 'debug' | 'info' }>(() => ({ level: 'info' })),
);
typeOf(inject.around(withLevel).level).is<'debug' | 'info'>(true);
export const identified = <Value>(value: Value) => compose(withId, (run) => run({ value }));
typeOf(inject.around(identified(config)).value).is<Config>(true);
export const all = (...wrappers: Wrapper<object>[]) => compose(...wrappers);
// @ts-expect-error None of them supplies an `id`.
export const anonymous: Wrapper<{ id: number }> = compose(withConfig, (run) => run());

export const lasting: Override[] = [
  override(stated, { mode: 'off' } satisfies Partial<Config>),
  override.value(config, { mode: 'off', range: [0, 1], log: (text) => text.trim() }),
  override.value<Config>(config, { ...config, mode: 'off' }),
  override.wrapper(withConfig, (run) => run({ ...config, range: [0, 1] })),
  override.wrapper(
    withConfig,
    provide(() => ({ mode: 'off', range: [0, 1], log: (text) => text.trim() })),
  ),
];
export const results: ['done', number][] = [
  override(stated, {}, () => ['done', 1]),
  override.value(config, config, () => ['done', 1]),
  override.wrapper(withConfig, withConfig, () => ['done', 1]),
];
typeOf(override<'done'>(stated, {}, () => 'done')).is<'done'>(true);
export const faking = <Result>(fake: Config, test: () => Result) =>
  override.wrapper(withConfig, (run) => run(fake), test);
typeOf(faking(config, async () => 1)).is<Promise<number>>(true);
// @ts-expect-error There is no such mode.
override.value(config, { ...config, mode: 'auto' });
