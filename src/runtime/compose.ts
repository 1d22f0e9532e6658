import { callable, markReader, parametersOf, type Member } from './calls.js';
import { misuse } from './check.js';
import type { Compose } from './compose-types.js';
import { SWAP, checkFakes } from './fakes.js';
import { awaits, like, type Awaits } from './functions.js';
import { noteResult } from './generators.js';
import { NOTHING, merge, withPart, type Parts } from './merge.js';
import type { Call, Run, Values } from './types.js';

/** On a `run`: what each wrapper around it has to go through. `share` sets it, in any build. */
export const ADAPT: unique symbol = /* #__PURE__ */ Symbol.for('inject.macro.adapt');

export type Start = (run: Run<unknown>, call: Call, scope: Values, kind: Awaits) => unknown;

/** For each wrapper from `provide`, a way in that needs no copy of the call, and no async `run`. */
export const STARTS = /* #__PURE__ */ new WeakMap<Member, Start>();

type Adapting = Run<Values> & { [ADAPT]?: (wrapper: Member) => Member };

export function withScope(call: Call, scope: Values): Call {
  // In V8 this is several times as fast as `{ ...call, scope }`.
  const inner = { scope, ...call };
  inner.scope = scope;
  const parameters = parametersOf(call);
  if (parameters !== undefined) inner.parameters = parameters;
  return inner;
}

/** Does what an async function would, with no promise of its own where there is one already. */
function promising(next: Run<unknown>): Run<unknown> {
  return (scope) => {
    try {
      return Promise.resolve(next(scope));
    } catch (error) {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- whatever was thrown
      return Promise.reject(error);
    }
  };
}

/**
 * Makes one wrapper of several, with the first outermost. Their scopes merge, and the later wins.
 * Each finds the names supplied so far in `call.scope`.
 */
export const compose = function compose(...wrappers: Member[]): Member {
  if (wrappers.some((wrapper) => typeof wrapper !== 'function')) {
    throw misuse('compose() needs functions');
  }
  const starts = wrappers.map((wrapper) => STARTS.get(wrapper));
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
      const start = kind === true && !swap && starts[index];
      if (start) return start(promising(next), call, scope, kind);
      const member = (swap ?? callable)(wrapper);
      return (adapt?.(member) ?? member)(like(run, next), withScope(call, scope));
    };
    return enter(0, withPart(undefined, call.scope), call.scope ?? NOTHING);
  }
  return Object.assign(markReader(composed), { [SWAP]: true });
} as Compose;
