import { misuse } from './check.js';
import type { Compose } from './compose-types.js';
import { SWAP, checkFakes } from './fakes.js';
import { awaits, like, type Awaits } from './functions.js';
import { noteResult } from './generators.js';
import { NOTHING, merge, withPart, type Parts } from './merge.js';
import type { Call, Run, Values } from './types.js';

export type Member = (run: Run<unknown>, call: Call) => unknown;

/** On a `run`: what each wrapper around it has to go through. `share` sets it, in any build. */
export const ADAPT: unique symbol = /* #__PURE__ */ Symbol.for('inject.macro.adapt');

/** On a wrapper from `provide`: a way in that needs no copy of the call, and no async `run`. */
export const START: unique symbol = /* #__PURE__ */ Symbol('start');

export type Start = (run: Run<unknown>, call: Call, scope: Values, kind: Awaits) => unknown;

type Part = Member & { [START]?: Start };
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
export const compose = function compose(...wrappers: Part[]): Member {
  if (wrappers.some((wrapper) => typeof wrapper !== 'function')) {
    throw misuse('compose() needs functions');
  }
  function composed(run: Adapting, call: Call): unknown {
    const swap = checkFakes(composed, run, call);
    const adapt = run[ADAPT];
    const kind = awaits(run);
    const enter = (index: number, parts: Parts | undefined, scope: Values): unknown => {
      const wrapper = wrappers[index];
      if (!wrapper) return kind === true ? run(scope) : noteResult(run(scope), call);
      const next = (more: unknown): unknown => {
        const all = more === scope ? parts : withPart(parts, more);
        return enter(index + 1, all, all === parts ? scope : merge(all));
      };
      const start = kind === true && !swap && wrapper[START];
      if (start) return start(next, call, scope, kind);
      const member = swap?.(wrapper) ?? wrapper;
      return (adapt?.(member) ?? member)(like(run, next), withScope(call, scope));
    };
    return enter(0, withPart(undefined, call.scope), call.scope ?? NOTHING);
  }
  return Object.assign(composed, { [SWAP]: true });
} as Compose;
