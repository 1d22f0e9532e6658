// Which fakes hold now. Each is a layer: for a callback and all that it starts, or everywhere.
import { AsyncLocalStorage } from 'node:async_hooks';
import { misuse } from '../runtime/check.js';
import { isBarePromise, isGenerator, isThenable } from '../runtime/probe.js';
import { realm, type Realm, type Wrapping } from '../runtime/realm.js';
import type { Call, Run, Values } from '../runtime/types.js';
import { Carrier } from '../share/carrier.js';
import { startingIn } from './thenables.js';

type DisposeKey = SymbolConstructor extends { dispose: infer Key extends symbol } ? Key : never;

/** Ends an override that has no callback. Works with `using`. */
export type Override = { restore(): void } & Record<DisposeKey, () => void>;

interface Replacement<Thing> {
  readonly real: Thing;
  readonly fake: Thing;
}

export interface Layer {
  /** Later layers win. */
  readonly order: number;
  /** By the scope of an `inject`: what its names hold, for as long as this layer does. */
  readonly names: Map<Values, Values>;
  readonly value?: Replacement<unknown>;
  readonly wrapper?: Replacement<Wrapping>;
  /** Set once its callback is done. Timers that the callback has started still have the layer. */
  hasEnded?: boolean;
}

/** The layers of the callbacks that the running code is in, innermost first. */
interface Stack {
  readonly layer: Layer;
  readonly outer: Stack | undefined;
}

interface Layers {
  readonly scoped: Carrier<Stack>;
  readonly lasting: Set<Layer>;
  count: number;
}

const layers: Layers = ((realm as Realm & { layers?: Layers }).layers ??= {
  scoped: new Carrier(new AsyncLocalStorage()),
  lasting: new Set(),
  count: 0,
});
const { scoped, lasting } = layers;

/** The latest of the layers that hold now and pass the test. */
export function latest(test: (layer: Layer) => boolean): Layer | undefined {
  let stack = scoped.value;
  while (stack && !test(stack.layer)) stack = stack.outer;
  let found = stack?.layer;
  for (const layer of lasting) if (layer.order > (found?.order ?? 0) && test(layer)) found = layer;
  return found;
}

/**
 * Calls `onEnd` once an action's result is complete. A handler on a promise would hide a rejection
 * that nobody handles, so the result is a new one. Other thenables and generators count as under way.
 */
function noteEnd(result: unknown, onEnd: () => void): unknown {
  if (isBarePromise(result)) return result.finally(onEnd);
  if (!isThenable(result) && !isGenerator(result)) onEnd();
  return result;
}

/** Adds a layer for the callback, whose result it returns, or else until the handle is restored. */
export function addLayer(api: string, fields: Partial<Layer>, callback?: () => unknown): unknown {
  if (callback !== undefined && typeof callback !== 'function') {
    throw misuse(`the callback of ${api}() must be a function`);
  }
  const layer: Layer = { order: ++layers.count, names: new Map(), ...fields };
  if (!callback) {
    lasting.add(layer);
    const restore = (): void => void lasting.delete(layer);
    // Where a sandbox lacks the symbol, compiled `using` falls back to this one.
    const key = (Symbol.dispose as symbol | undefined) ?? Symbol.for('Symbol.dispose');
    return { restore, [key]: restore };
  }
  const outer = scoped.value;
  const inner = { layer, outer };
  let result;
  try {
    result = scoped.with(inner, callback);
  } finally {
    result = noteEnd(result, () => (layer.hasEnded = true));
  }
  return startingIn(
    result,
    (action) => scoped.with(inner, action),
    (action) => scoped.with(outer, action),
  );
}

function withoutEnded(stack: Stack | undefined): Stack | undefined {
  const outer = stack && withoutEnded(stack.outer);
  return stack && !stack.layer.hasEnded ? { layer: stack.layer, outer } : outer;
}

/**
 * Calls a wrapper, whose `run` has the fakes of this call, whoever calls it. If the wrapper keeps its
 * `run` past the end of the call, that does not bring back the fake of a callback that has ended.
 */
export function callWithLayers(wrapper: Wrapping, run: Run<unknown>, call: Call): unknown {
  let hasRun = false;
  let hasEnded = false;
  const noting: Run<unknown> = (scope) => {
    hasRun = true;
    return run(scope);
  };
  const result = scoped.tie(wrapper, noting, call, (own) => (hasEnded ? withoutEnded(own) : own));
  // A plain function's promise may be the body's own, which has to reach the caller as it is.
  const isKept = !scoped.value || (hasRun && call.kind !== 'async' && isThenable(result));
  return isKept ? result : noteEnd(result, () => (hasEnded = true));
}
