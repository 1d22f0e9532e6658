// A scope may have getters, a prototype or private fields, or be a proxy. A copy would lose or run
// those, so merged scopes stay as they are, and each name is read from its own when it is asked for.
import { has } from './check.js';
import type { Values } from './types.js';

/** The scope before any wrapper has supplied one. */
export const NOTHING: Values = /* #__PURE__ */ Object.freeze({});

interface Pair {
  readonly outer: Values;
  readonly inner: Values;
}

const holder = ({ outer, inner }: Pair, name: string): Values => (has(inner, name) ? inner : outer);

const BOTH: ProxyHandler<Pair> = {
  get: (pair, name: string) => holder(pair, name)[name],
  set: (pair, name: string, value) => Reflect.set(holder(pair, name), name, value),
  has: (pair, name: string) => name in holder(pair, name),
  ownKeys: ({ outer, inner }) => [...new Set([...Object.keys(outer), ...Object.keys(inner)])],
  getOwnPropertyDescriptor: (pair, name: string) =>
    has(holder(pair, name), name)
      ? { configurable: true, enumerable: true, get: () => holder(pair, name)[name] }
      : undefined,
};

/** The names of both. `inner` wins. A primitive has none, as when a retry helper calls `run(1)`. */
export function merge(outer: Values, inner: unknown): Values {
  if (Object(inner) !== inner || inner === outer || inner === NOTHING) return outer;
  return (outer === NOTHING ? inner : new Proxy({ outer, inner } as Pair, BOTH)) as Values;
}
