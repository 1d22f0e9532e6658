// A joiner: a call that finds a scope, and runs its body with that scope's names.
import { isPromise } from '../runtime/probe.js';
import { isBodySteps, noteSteps, withSteps } from '../runtime/steps.js';
import type { Call, Run } from '../runtime/types.js';
import type { Carrier } from './carrier.js';
import type { Entries } from './entries.js';
import type { Scope } from './scope.js';

/** The scope stays open for a step that is under way, but not for a generator that is paused. */
function joinSteps(carrier: Carrier<Entries>, scope: Scope, steps: Generator, call: Call): unknown {
  const entries = carrier.value;
  const inside = scope.confine(steps, (action) => carrier.with(entries, action), call);
  return withSteps(inside, (method, sent) => {
    const step = inside[method](sent);
    return isPromise(step) ? scope.trackStep(step) : step;
  });
}

export function join(
  carrier: Carrier<Entries>,
  scope: Scope,
  run: Run<unknown>,
  call: Call,
): unknown {
  if (!scope.isOpen) throw scope.lateError(call);
  const result = run(scope.names);
  if (call.kind === 'async') return scope.track(Promise.resolve(result));
  if (noteSteps(result, call)) return joinSteps(carrier, scope, result, call);
  // A query builder is left alone, since waiting for it would run it.
  if (!isPromise(result)) return result;
  return scope
    .track(result)
    .then((value) => (isBodySteps(value, call) ? joinSteps(carrier, scope, value, call) : value));
}
