function checkScope(scope: unknown): void {
  if (typeof scope === 'object' ? scope : typeof scope === 'function') return;
  throw new TypeError(
    `inject.macro: a scope must be an object or a function, not ${scope === null ? null : typeof scope}.`,
  );
}

function has(holder: object | null, name: string): boolean {
  if (!holder || !(name in {})) return !!holder && name in holder;
  // `Object.prototype`, of whichever realm, ends a chain and has `isPrototypeOf`.
  const next = Object.getPrototypeOf(holder) as object | null;
  return Object.hasOwn(holder, name) ? !!next || !('isPrototypeOf' in holder) : has(next, name);
}

/** For compiled code. Returns the scope, if it has all of the names. Reads none of them. */
export function checkNames<Scope>(scope: Scope, names: string[], inferred?: boolean): Scope {
  checkScope(scope);
  const missing = names.filter((name) => !has(scope as object, name));
  if (!missing.length) return scope;
  throw new ReferenceError(
    `inject.macro: the scope lacks "${missing.join('", "')}".` +
      (inferred ? ' If one is a global, add it to the globals option.' : ''),
  );
}
