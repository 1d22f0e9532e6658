// How compiled code takes its names from a scope. `src/expand/around-names.ts` shows the calls.
// Loops use an index, since the function that is wrapped may be `Array.prototype[Symbol.iterator]`.
import { checkScope, has, lacks } from './check.js';
import { isObject } from './probe.js';
import type { Values } from './types.js';

/** Returns the scope, if it has all of the names. Reads none of them. */
export function checkNames<Scope>(scope: Scope, names: string[], areInferred?: boolean): Scope {
  checkScope(scope);
  const missing: string[] = [];
  for (let index = 0; index < names.length; index++) {
    if (!has(scope, names[index] as string)) missing.push(names[index] as string);
  }
  if (missing.length > 0) throw lacks(missing, areInferred);
  return scope;
}

/**
 * Each inferred name, from the first scope that has it, or else from a global that is a function or
 * an object. As in `compose`, a primitive supplies nothing.
 */
export function gather(names: string[], scopes: unknown[]): Values {
  const values = Object.create(null) as Values;
  const missing = [];
  let detail = '';
  for (let index = 0; index < names.length; index++) {
    const name = names[index] as string;
    let at = 0;
    while (at < scopes.length && !has(scopes[at], name)) at++;
    if (at < scopes.length) {
      values[name] = (scopes[at] as Values)[name];
    } else if (!has(globalThis, name)) {
      missing.push(name);
    } else if (!isObject((values[name] = (globalThis as Values)[name]))) {
      missing.push(name);
      detail += ` The global "${name}" is a primitive, and so no fallback.`;
    }
  }
  if (missing.length === 0) return values;
  // If the only wrapper has passed a primitive, as in `run(1)`, that is the mistake to tell of.
  if (scopes.length === 1 && scopes[0] !== undefined) checkScope(scopes[0]);
  throw lacks(missing, true, detail);
}

/** What names can be read from, whatever `run` was given. */
export function objectOf(scope: unknown): object {
  return isObject(scope) ? scope : {};
}

/**
 * One inferred name. Compiled code has read `value` from the scope, and `absent` from an empty object.
 * Only if they are the same can the name be missing, so most calls do no lookup.
 */
export function inferred(name: string, scope: unknown, value: unknown, absent: unknown): unknown {
  return value !== absent || has(scope, name) ? value : gather([name], [scope])[name];
}

/** The same for a listed name. */
export function listed(name: string, scope: unknown, value: unknown, absent: unknown): unknown {
  if (value === absent) checkNames(scope, [name]);
  return value;
}
