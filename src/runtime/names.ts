// How the `run` of `inject.around` takes its names. `src/expand/around-names.ts` shows the calls.
import { checkNames, checkScope, has, rejectMissing } from './check.js';
import { isObject } from './probe.js';
import type { Values } from './types.js';

/** For compiled code. What names can be read from, whatever `run` was given. */
export function readable(scope: unknown): unknown {
  return (typeof scope === 'object' ? scope : typeof scope === 'function') ? scope : {};
}

/**
 * For compiled code. Each inferred name, from the first scope that has it, or else from a global
 * that is a function or an object. `read` has what was read from the scopes already.
 */
export function gather(names: string[], scopes: unknown[], read?: Values): Values {
  for (const scope of scopes) if (scope !== undefined) checkScope(scope);
  const values = Object.create(null) as Values;
  const missing = [];
  let detail = '';
  for (const name of names) {
    const scope = scopes.find((each) => has(each, name));
    if (scope) {
      values[name] = ((read ?? scope) as Values)[name];
    } else if (!has(globalThis, name)) {
      missing.push(name);
    } else if (!isObject((values[name] = (globalThis as Values)[name]))) {
      missing.push(name);
      detail += ` The global "${name}" is a primitive, and so no fallback.`;
    }
  }
  rejectMissing(missing, true, detail);
  return values;
}

/**
 * For compiled code. Returns the values that were read from a scope. `doubts` counts those that
 * read the same on an empty object, and so may be missing.
 */
export function confirm(values: Values, doubts: unknown, scope: unknown, inferred?: true): Values {
  return doubts ? recheck(values, scope, inferred) : values;
}

function recheck(values: Values, scope: unknown, inferred?: true): Values {
  const names = Object.keys(values);
  if (inferred) return gather(names, [scope], values);
  checkNames(scope, names);
  return values;
}
