// A scope may have getters, a prototype or private fields, or be a proxy. A copy would lose or run
// those, so merged scopes stay as they are, and each name is read from its own when it is asked for.
import { has } from './check.js';
import { isMethod } from './probe.js';
import type { Values } from './types.js';

/** The scope before any wrapper has supplied one. */
export const NOTHING: Values = /* #__PURE__ */ Object.freeze({});

/** The key under which a merged scope gives its two parts. Builds share it. */
export const PARTS: unique symbol = /* #__PURE__ */ Symbol.for('inject.macro.parts');

export interface Pair {
  readonly outer: Values;
  readonly inner: Values;
}

const holder = ({ outer, inner }: Pair, name: string): Values => (has(inner, name) ? inner : outer);

/** A whole scope may be a class's instance, such as a transaction, whose methods need it as `this`. */
function read(pair: Pair, name: string): unknown {
  const scope = holder(pair, name);
  const value = scope[name];
  const needsScope = typeof value === 'function' && has(scope, name) && isMethod(scope, name);
  return needsScope ? value.bind(scope) : value;
}

const BOTH: ProxyHandler<Pair> = {
  get: (pair, name) => (name === PARTS ? pair : read(pair, name as string)),
  set: (pair, name: string, value) => Reflect.set(holder(pair, name), name, value),
  has: (pair, name: string) => name in holder(pair, name),
  ownKeys: ({ outer, inner }) => [...new Set([...Object.keys(outer), ...Object.keys(inner)])],
  getOwnPropertyDescriptor: (pair, name: string) =>
    has(holder(pair, name), name)
      ? { configurable: true, enumerable: true, get: () => read(pair, name) }
      : undefined,
};

export function pairOf(outer: Values, inner: Values): Values {
  return new Proxy({ outer, inner }, BOTH) as unknown as Values;
}

/** The names of both. `inner` wins. A primitive has none, as when a retry helper calls `run(1)`. */
export function merge(outer: Values, inner: unknown): Values {
  if (Object(inner) !== inner || inner === outer || inner === NOTHING) return outer;
  return outer === NOTHING ? (inner as Values) : pairOf(outer, inner as Values);
}
