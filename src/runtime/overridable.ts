import type { Values } from './types.js';

/** What every copy of the package in one realm shares, whichever build or version it is. */
export interface Registry {
  /** Each exposed target's scopes, innermost first. */
  readonly scopes: WeakMap<object, Values[]>;
  /** Set by `override`: the replacement values that hold a scope's name now, if any. */
  find?: (scope: Values, name: string) => Values | undefined;
  /** Set by `override`: what stands for a value now. */
  fake?: (value: unknown) => unknown;
  /** Set by `override`: what to call in place of a wrapper now. */
  swap?: Swap;
  /** Set by `override`: the same for a wrapper's parts, if overridable code has led here. */
  swapOfParts?: () => Swap | undefined;
}

export type Swap = <Wrapper>(wrapper: Wrapper) => Wrapper;

const REGISTRY = /* #__PURE__ */ Symbol.for('inject.macro');

type Shared = Record<symbol, Registry | undefined>;

/**
 * On a `call` and a `run`, in tests: what to call in place of a wrapper. On a wrapper: it calls
 * others, and asks that for each.
 */
export const SWAP: unique symbol = /* #__PURE__ */ Symbol.for('inject.macro.swap');

export function registry(): Registry {
  return ((globalThis as Shared)[REGISTRY] ??= { scopes: new WeakMap() });
}

/** What a wrapper asks for each of its parts. One by hand may pass on another `call` or `run`. */
export function swapOfParts(run: object, call: object): Swap | undefined {
  type Marked = { [SWAP]?: Swap };
  const marked = (call as Marked)[SWAP] ?? (run as Marked)[SWAP];
  return marked ?? (globalThis as Shared)[REGISTRY]?.swapOfParts?.();
}

/** For compiled code. Copies the names into a scope whose reads and writes follow `override`. */
export function overridable(source: Values, names: string[]): Values {
  const shared = registry();
  const values = Object.fromEntries(names.map((name) => [name, source[name]]));
  const holder = (name: string): Values => shared.find?.(scope, name) ?? values;
  const scope: Values = new Proxy(values, {
    get(_, name: string) {
      const from = holder(name);
      return from === values && shared.fake ? shared.fake(from[name]) : from[name];
    },
    set: (_, name: string, value) => Reflect.set(holder(name), name, value),
    // As with a variable, in sloppy code.
    deleteProperty: () => false,
  });
  return scope;
}

/** For compiled code. What to call in place of a wrapper, so that fakes take effect. */
export function overridableWrapper<Wrapper>(wrapper: Wrapper): Wrapper {
  return registry().swap?.(wrapper) ?? wrapper;
}

/** For compiled code. Ties a target and its function members, or one member, to a scope. */
export function expose<Target extends object>(
  target: Target,
  scope: Values,
  key?: PropertyKey,
  kind?: 'get' | 'set',
): Target {
  const { scopes } = registry();
  const add = (each: object): unknown => scopes.set(each, [...(scopes.get(each) ?? []), scope]);
  const addMember = (holder: object, name: PropertyKey): void => {
    for (const [field, part] of Object.entries(
      Object.getOwnPropertyDescriptor(holder, name) ?? {},
    )) {
      if (typeof part === 'function' && field === (kind ?? field)) add(part as object);
    }
  };
  if (key !== undefined) {
    addMember(target, key);
  } else {
    add(target);
    for (const holder of [
      target,
      Object((target as { prototype?: unknown }).prototype) as object,
    ]) {
      for (const name of Reflect.ownKeys(holder)) addMember(holder, name);
    }
  }
  return target;
}
