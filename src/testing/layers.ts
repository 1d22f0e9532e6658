// Which overrides hold now. Each is a layer: for a callback and all that it starts, or everywhere.
import { AsyncLocalStorage } from 'node:async_hooks';
import { inspect } from 'node:util';
import { misuse } from '../runtime/check.js';
import { isGenerator, isThenable, isUnderWay } from '../runtime/probe.js';
import type { Registry } from '../runtime/fakes.js';
import { registry } from '../runtime/overridable.js';
import type { Values } from '../runtime/types.js';
import { warnAtEnd, warnIfUnreachable } from './forgotten.js';
import { startingIn, type Enter } from './thenables.js';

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
  /** Marks the work of one wrapper, with what to call in place of its parts, or that of a body. */
  readonly swapOfParts?: Registry['swap'] | null;
  /** Set once the callback or the wrapper has returned or thrown. */
  outcome?: { readonly result?: unknown };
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
    let result: unknown;
    try {
      result = scoped.run(inside, callback);
    } finally {
      layer.outcome = { result };
      if (!isThenable(result)) warnIfUnreachable(api);
    }
    return startingIn(
      warnAtEnd(api, result),
      (action) => scoped.run(inside, action),
      (action) => scoped.run(outside, action),
    );
  }
  lasting.add(layer);
  const restore = (): void => {
    if (lasting.delete(layer)) warnIfUnreachable(api);
  };
  // Where a sandbox lacks the symbol, compiled `using` falls back to this one.
  const key = (Symbol.dispose as symbol | undefined) ?? Symbol.for('Symbol.dispose');
  return { restore, [key]: restore };
}

/** A handler on a promise would hide its rejection, so this only looks at it. */
function hasEnded({ outcome }: Layer): boolean {
  if (!outcome || !isThenable(outcome.result)) return !!outcome;
  const state = inspect(outcome.result, { depth: 0, customInspect: false });
  return isUnderWay(outcome.result) && !/^[^{]*\{\s*<pending>/.test(state);
}

/**
 * Calls `start` with a way back to the present layers. A pool or a queue may call `run` on behalf of
 * whoever freed it, which can be another test. What descends from `start` keeps the layers it added.
 * A `run` that nobody waits for any more does not bring back the layer of a callback that has ended.
 */
export function keepingLayers<Result>(
  swapOfParts: Registry['swap'],
  start: (enter: Enter) => Result,
): Result {
  const { scoped } = layers();
  const mark = createLayer({ swapOfParts });
  const kept = [...inherited(), mark];
  const present = (): Layer[] => {
    if (inherited().includes(mark)) return inherited();
    return hasEnded(mark) ? kept.filter((layer) => !hasEnded(layer)) : kept;
  };
  const result = scoped.run(kept, start, (action) =>
    scoped.run([...present(), createLayer({ swapOfParts: null })], action),
  );
  if (!isGenerator(result)) mark.outcome = { result };
  return result;
}
