// Which fakes hold now. Each is a layer: for a callback and all that it starts, or everywhere.
import { AsyncLocalStorage } from 'node:async_hooks';
import { misuse } from '../runtime/check.js';
import { isBarePromise, isGenerator, isPromise, isThenable } from '../runtime/probe.js';
import { INTERNAL, realm, type Enter, type Wrapping } from '../runtime/realm.js';
import type { Values } from '../runtime/types.js';
import { Carrier } from '../share/carrier.js';
import { startingIn } from './lazy-results.js';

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
  /** The values that `override(target, values)` was given. */
  readonly given?: unknown[];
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

const layers = (realm.layers ??= {
  scoped: new Carrier<Stack>(new AsyncLocalStorage()),
  lasting: new Set(),
  count: 0,
}) as Layers;
const { scoped, lasting } = layers;

/** The latest of the layers that hold now and pass the test. */
export function latest(test: (layer: Layer) => boolean): Layer | undefined {
  let stack = scoped.value;
  while (stack && !test(stack.layer)) stack = stack.outer;
  let found = stack?.layer;
  for (const layer of lasting) if (layer.order > (found?.order ?? 0) && test(layer)) found = layer;
  return found;
}

export function keep(job: () => unknown): () => unknown {
  const stack = scoped.value;
  return () => scoped.with(stack, job);
}

/** Whether a result is neither a thenable nor a generator, whose work may be yet to come. */
const isComplete = (result: unknown): boolean => !isThenable(result) && !isGenerator(result);

/** Adds a layer for the callback, whose result it returns, or else until the handle is restored. */
export function addLayer(api: string, fields: Partial<Layer>, callback?: () => unknown): unknown {
  if (callback !== undefined && typeof callback !== 'function') {
    throw misuse(`the callback of ${api}() must be a function`);
  }
  if (Reflect.get(globalThis, INTERNAL) !== realm) {
    throw misuse(`${api}() cannot reach the runtime. Import it before globalThis is frozen`);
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
  const inside: Enter = (action) => scoped.with(inner, action);
  const outside: Enter = (action) => scoped.with(outer, action);
  const end = (): unknown => (layer.hasEnded = true);
  let result;
  try {
    result = inside(callback);
  } finally {
    if (isComplete(result)) end();
  }
  // A handler on the callback's own promise would hide a rejection that nobody handles.
  return isBarePromise(result)
    ? result.finally(end).then((value) => startingIn(value, inside, outside))
    : startingIn(result, inside, outside);
}

function withoutEnded(stack: Stack | undefined): Stack | undefined {
  const outer = stack && withoutEnded(stack.outer);
  return stack && !stack.layer.hasEnded ? { layer: stack.layer, outer } : outer;
}

/**
 * The same wrapper, whose `run` has the fakes of its own call, whoever calls it. If the wrapper keeps its
 * `run` past the end of the call, that does not bring back the fake of a callback that has ended.
 */
export function withLayers(wrapper: Wrapping): Wrapping {
  return (run, call) => {
    let hasEnded = false;
    const end = (): unknown => (hasEnded = true);
    const result = scoped.tie(wrapper, (ticket, found) => {
      if (found?.ticket === ticket) return found.value;
      return hasEnded ? withoutEnded(ticket.value) : ticket.value;
    })(run, call);
    // The promise reaches the caller as it is, since a wrapper may cache it.
    if (scoped.value && isPromise(result)) void result.then(end, end);
    else if (isComplete(result)) end();
    return result;
  };
}
