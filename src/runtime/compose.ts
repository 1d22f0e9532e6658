import { misuse } from './check.js';
import type { Compose } from './compose-types.js';
import { SWAP, checkFakes } from './fakes.js';
import { like } from './functions.js';
import { noteResult } from './generators.js';
import { NOTHING, merge } from './merge.js';
import type { Call, Run, Values } from './types.js';

export type Member = (run: Run<unknown>, call: Call) => unknown;

/** On a `run`: what each wrapper around it has to go through. `share` sets it, in any build. */
export const ADAPT: unique symbol = /* #__PURE__ */ Symbol.for('inject.macro.adapt');

type Adapting = Run<Values> & { [ADAPT]?: (wrapper: Member) => Member };

export function withScope(call: Call, scope: Values): Call {
  // In V8 this is several times as fast as `{ ...call, scope }`.
  const inner = { scope, ...call };
  inner.scope = scope;
  return inner;
}

/**
 * Makes one wrapper of several, with the first outermost. Their scopes merge, and the later wins.
 * Each finds the names supplied so far in `call.scope`.
 */
export const compose = function compose(...wrappers: Member[]): Member {
  if (wrappers.some((wrapper) => typeof wrapper !== 'function')) {
    throw misuse('compose() needs functions');
  }
  function composed(run: Adapting, call: Call): unknown {
    const swap = checkFakes(composed, run, call);
    const enter = (index: number, scope: Values): unknown => {
      const wrapper = wrappers[index];
      if (!wrapper) return noteResult(run(scope), call);
      const next = like(run, (more) => enter(index + 1, merge(scope, more)));
      const member = swap?.(wrapper) ?? wrapper;
      return (run[ADAPT]?.(member) ?? member)(next, withScope(call, scope));
    };
    return enter(0, call.scope ?? NOTHING);
  }
  return Object.assign(composed, { [SWAP]: true });
} as Compose;
