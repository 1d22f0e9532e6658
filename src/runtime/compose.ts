import { misuse } from './check.js';
import type { Compose } from './compose-types.js';
import { awaited, awaits } from './functions.js';
import { NOTHING, merge } from './merge.js';
import { SWAP, swapOfParts } from './overridable.js';
import type { Call, Run, Values } from './types.js';
import { markResult } from './watch.js';

type Next = (scope?: Values) => unknown;
type Member = (run: Next, call: Call) => unknown;

/** Makes `next` return what `run` would, as the function that an inner wrapper surrounds does. */
function like(run: Run<Values>, next: Next): Next {
  const kind = awaits(run);
  if (!kind) return next;
  return kind === true
    ? awaited(async (scope) => await next(scope))
    : awaited(async function* (scope) {
        return (yield* (await next(scope)) as AsyncGenerator) as unknown;
      }, true);
}

/**
 * Makes one wrapper of several, with the first outermost. Their scopes merge, and the later wins.
 * Each finds the names supplied so far in `call.scope`.
 */
export const compose = function compose(...wrappers: Member[]): Member {
  if (wrappers.some((wrapper) => typeof wrapper !== 'function')) {
    throw misuse('compose() needs functions');
  }
  const composed = (run: Run<Values>, call: Call): unknown => {
    const swap = swapOfParts(run, call);
    const enter = (index: number, scope: Values): unknown => {
      const wrapper = wrappers[index];
      if (!wrapper) return markResult(run(scope), call);
      const next = like(run, (more) => enter(index + 1, merge(scope, more)));
      // In V8 this is several times as fast as `{ ...call, scope }`.
      const inner = { scope, ...call };
      inner.scope = scope;
      return (swap?.(wrapper) ?? wrapper)(next, inner);
    };
    return enter(0, call.scope ?? NOTHING);
  };
  return Object.assign(composed, { [SWAP]: true });
} as Compose;
