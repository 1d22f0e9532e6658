import { isObject } from './probe.js';

export const misuse = (text: string): TypeError => new TypeError(`inject.macro: ${text}.`);

export function checkScope(scope: unknown): void {
  if (isObject(scope)) return;
  throw misuse(
    `a scope must be an object or a function, not ${scope === null ? null : typeof scope}`,
  );
}

/** Whether a scope has a name. The keys of `Object.prototype` do not count. */
export function has(scope: unknown, name: string): boolean {
  const holder = scope as object | null | undefined;
  if (!holder || !(name in Object.prototype)) return !!holder && name in holder;
  // `Object.prototype`, of whichever realm, ends a chain and has `isPrototypeOf`.
  const next: unknown = Object.getPrototypeOf(holder);
  return Object.hasOwn(holder, name) ? !!next || !('isPrototypeOf' in holder) : has(next, name);
}

export function rejectMissing(missing: string[], inferred?: boolean, detail = ''): void {
  if (!missing.length) return;
  throw new ReferenceError(
    `inject.macro: the scope lacks "${missing.join('", "')}".${detail}` +
      (inferred ? ' If one is a global, add it to the globals option.' : ''),
  );
}

/** For compiled code. Returns the scope, if it has all of the names. Reads none of them. */
export function checkNames<Scope>(scope: Scope, names: string[], inferred?: boolean): Scope {
  checkScope(scope);
  rejectMissing(
    names.filter((name) => !has(scope, name)),
    inferred,
  );
  return scope;
}
