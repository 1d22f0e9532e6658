// What code calls that was compiled with `overridable`.
import { realm } from './realm.js';
import type { Values } from './types.js';

/** Each such file starts with this, so that a fake that needs the option can tell that it is on. */
export function allowFakes(): void {
  realm.isOverridable = true;
}

/** Copies the names into a scope whose reads and writes follow `override`. */
export function overridable(source: Values, names: string[]): Values {
  return new Proxy(Object.fromEntries(names.map((name) => [name, source[name]])), {
    get: (values, name: string, scope: Values) =>
      realm.fakes ? realm.fakes.read(values, name, scope) : values[name],
    set: (values, name: string, value, scope: Values) =>
      realm.fakes?.write(values, name, value, scope) ?? Reflect.set(values, name, value),
    // As with a variable, in sloppy code.
    deleteProperty: () => false,
  });
}

/** Ties a target and its function members, or one member, to a scope. */
export function expose<Target extends object>(
  target: Target,
  scope: Values,
  key?: PropertyKey,
  kind?: 'get' | 'set',
): Target {
  const targets = (realm.targets ??= new WeakMap<object, Values[]>());
  const add = (each: object): unknown => targets.set(each, [...(targets.get(each) ?? []), scope]);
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
