import { around, madeOfOthers, runOfKind } from './around.js';
import { misuse } from './check.js';
import type { Compose } from './compose-types.js';
import { merge, withPart, type Parts } from './merge.js';
import { INTERNAL, type Wrapping } from './realm.js';
import { noteSteps } from './steps.js';
import type { Call, Run, Values } from './types.js';

export function withScope(call: Call, scope: Values): Call {
  // Node 20 takes twenty times as long over `{ ...call, scope }`.
  const inner = { scope, ...call };
  inner.scope = scope;
  return inner;
}

function dispatch(wrappers: Wrapping[], run: Run<unknown>, call: Call): unknown {
  const given = withPart(undefined, call.scope);

  /** Calls one wrapper, or after the last the body. `parts` are the scopes supplied so far. */
  function enter(index: number, parts: Parts | undefined): unknown {
    const supplied = merge(parts);
    if (index === wrappers.length) {
      const result = run(supplied);
      noteSteps(result, call);
      return result;
    }
    const wrapper = around(wrappers[index] as Wrapping, call);
    const next: Run<unknown> = (scope) => enter(index + 1, withPart(parts, scope));
    const scope = given ? merge(withPart(given, supplied)) : supplied;
    if (wrapper[INTERNAL]?.by !== 'provide') {
      return wrapper(runOfKind(call, next), withScope(call, scope));
    }
    // `provide` needs no copy of the call, and around an async function it awaits whatever comes.
    return wrapper(call.kind === 'async' ? next : runOfKind(call, next), call, scope);
  }

  return enter(0, undefined);
}

/**
 * Makes one wrapper of several, with the first outermost. Their scopes merge, and the later wins.
 * Each finds the names supplied so far in `call.scope`.
 */
export const compose = function compose(...wrappers: Wrapping[]): Wrapping {
  if (wrappers.some((wrapper) => typeof wrapper !== 'function')) {
    throw misuse('compose() needs functions');
  }
  return madeOfOthers((run, call) => dispatch(wrappers, run, call), { by: 'compose' });
} as Compose;
