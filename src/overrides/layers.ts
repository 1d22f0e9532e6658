// Which overrides hold now. Each is a layer: for a callback and all that it starts, or everywhere.
import { AsyncLocalStorage } from 'node:async_hooks';
import { misuse } from '../runtime/check.js';
import { registry, type Registry } from '../runtime/overridable.js';
import type { Values } from '../runtime/types.js';
import { startingIn } from './thenables.js';

type DisposeKey = SymbolConstructor extends { dispose: infer Key extends symbol } ? Key : never;

/** Ends an override that has no callback. Works with `using`. */
export type Override = { restore(): void } & Record<DisposeKey, () => void>;

export interface Swap {
  readonly real: unknown;
  readonly fake: unknown;
}

/** Copies of the package share layers, so the first three fields never change. */
export interface Layer {
  /** Later layers win. */
  readonly order: number;
  readonly values: Values;
  /** For each replaced name, the scope in which it is replaced. */
  readonly scopes: Map<string, Values>;
  readonly value?: Swap;
  readonly wrapper?: Swap;
}

interface Layers {
  readonly scoped: AsyncLocalStorage<Layer[]>;
  readonly lasting: Set<Layer>;
  count: number;
}

function layers(): Layers {
  const shared: Registry & { layers?: Layers } = registry();
  return (shared.layers ??= { scoped: new AsyncLocalStorage(), lasting: new Set(), count: 0 });
}

const inherited = (): Layer[] => layers().scoped.getStore() ?? [];

const createLayer = (fields: Partial<Layer>): Layer => ({
  order: ++layers().count,
  values: {},
  scopes: new Map(),
  ...fields,
});

/** The latest of the layers that hold now and pass the test. */
export function latest(test: (layer: Layer) => boolean): Layer | undefined {
  let found: Layer | undefined;
  for (const layer of [...inherited(), ...layers().lasting]) {
    if (layer.order > (found?.order ?? 0) && test(layer)) found = layer;
  }
  return found;
}

/** Adds a layer for the callback, whose result it returns, or else until the handle is restored. */
export function addLayer(api: string, fields: Partial<Layer>, callback?: () => unknown): unknown {
  if (callback !== undefined && typeof callback !== 'function') {
    throw misuse(`the callback of ${api}() must be a function`);
  }
  const { scoped, lasting } = layers();
  const layer = createLayer(fields);
  if (callback) {
    const outside = inherited();
    const inside = [...outside, layer];
    return startingIn(
      scoped.run(inside, callback),
      (action) => scoped.run(inside, action),
      (action) => scoped.run(outside, action),
    );
  }
  lasting.add(layer);
  const restore = (): void => void lasting.delete(layer);
  // Where a sandbox lacks the symbol, compiled `using` falls back to this one.
  const key = (Symbol.dispose as symbol | undefined) ?? Symbol.for('Symbol.dispose');
  return { restore, [key]: restore };
}

export type Enter = <Result>(action: () => Result) => Result;

/**
 * Calls `start` with a way back to the present layers. A pool or a queue may call `run` on behalf of
 * whoever freed it, which can be another test. What descends from `start` keeps the layers it added.
 */
export function keepingLayers<Result>(start: (enter: Enter) => Result): Result {
  const { scoped } = layers();
  const mark = createLayer({});
  const kept = [...inherited(), mark];
  return scoped.run(kept, start, (action) =>
    inherited().includes(mark) ? action() : scoped.run(kept, action),
  );
}
