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
  if (!isObject(scope)) return false;
  if (!(name in Object.prototype)) return name in scope;
  // Each `vm` context, as in Jest, has an `Object.prototype` of its own. We know one as the last object
  // of a chain that has `isPrototypeOf`.
  const next: unknown = Object.getPrototypeOf(scope);
  return Object.hasOwn(scope, name) ? !!next || !('isPrototypeOf' in scope) : has(next, name);
}

export function lacks(missing: string[], areInferred?: boolean, detail = ''): Error {
  return new ReferenceError(
    `inject.macro: the scope lacks "${missing.join('", "')}".${detail}` +
      (areInferred ? ' If one is a global, add it to the globals option.' : ''),
  );
}
