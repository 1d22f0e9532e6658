// A scope may have getters, a prototype or private fields, or be a proxy. A copy would lose or run
// those, so merged scopes stay as they are, and each name is read from its own when it is asked for.
import { has } from './check.js';
import { isMethod, isObject } from './probe.js';
import type { Values } from './types.js';

/** The scope before any wrapper has supplied one. */
export const NOTHING: Values = /* #__PURE__ */ Object.freeze({});

/** The last part that was added, and those before it. */
export interface Parts {
  readonly inner: Values;
  readonly outer: Parts | undefined;
}

/** The innermost part that has the name, or else the first. */
function holder(parts: Parts, name: string): Values {
  // Only a name that every object has takes the long way.
  const isCommon = NOTHING[name] !== undefined;
  while (parts.outer && !(isCommon ? has(parts.inner, name) : name in parts.inner)) {
    parts = parts.outer;
  }
  return parts.inner;
}

/** A whole scope may be a class's instance, such as a transaction, whose methods need it as `this`. */
function read(parts: Parts, name: string): unknown {
  const scope = holder(parts, name);
  const value = scope[name];
  const needsScope = typeof value === 'function' && isMethod(scope, name) && has(scope, name);
  return needsScope ? value.bind(scope) : value;
}

const keysOf = ({ inner, outer }: Parts): string[] => [
  ...(outer ? keysOf(outer) : []),
  ...Object.keys(inner),
];

const MERGED: ProxyHandler<Parts> = {
  get: read,
  set: (parts, name: string, value) => Reflect.set(holder(parts, name), name, value),
  has: (parts, name: string) => name in holder(parts, name),
  ownKeys: (parts) => [...new Set(keysOf(parts))],
  getOwnPropertyDescriptor: (parts, name: string) =>
    has(holder(parts, name), name)
      ? { configurable: true, enumerable: true, get: () => read(parts, name) }
      : undefined,
};

/** A primitive has no names, as when a retry helper calls `run(1)`. */
export function withPart(outer: Parts | undefined, inner: unknown): Parts | undefined {
  return isObject(inner) && inner !== NOTHING ? { inner: inner as Values, outer } : outer;
}

/** The names of all the parts. The later wins. */
export function merge(parts: Parts | undefined): Values {
  if (!parts?.outer) return parts?.inner ?? NOTHING;
  return new Proxy(parts, MERGED) as unknown as Values;
}
