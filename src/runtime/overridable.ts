// What code calls that was compiled with `overridable`.
import { callable, type Member } from './calls.js';
import { REGISTRY, type Realm, type Registry } from './fakes.js';
import type { Values } from './types.js';

export function registry(): Registry {
  return ((globalThis as Realm)[REGISTRY] ??= { scopes: new WeakMap() });
}

/** For compiled code. Copies the names into a scope whose reads and writes follow `override`. */
export function overridable(source: Values, names: string[]): Values {
  const shared = registry();
  shared.isUsed = true;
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
export function overridableWrapper(wrapper: Member): Member {
  const shared = registry();
  shared.isUsed = true;
  return (shared.swap ?? callable)(wrapper);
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
