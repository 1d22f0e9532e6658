// A context carries names to all that descends from a call. It has no end, so it waits for nothing.
import { around, madeOfOthers } from '../runtime/around.js';
import { promiseOf } from '../runtime/outcome.js';
import { isBarePromise } from '../runtime/probe.js';
import type { Wrapping } from '../runtime/realm.js';
import { isBodySteps, noteSteps, withSteps } from '../runtime/steps.js';
import type { Call } from '../runtime/types.js';
import type { Carrier, Store } from './carrier.js';
import { find, withEntry, without, type Entries } from './entries.js';
import { nameOf, needFunction, noContext } from './errors.js';

/** A generator's code runs with the values of whoever reads it, so each step gets its own call's back. */
function bound(
  carrier: Carrier<Entries>,
  entries: Entries | undefined,
  result: unknown,
  call: Call,
): unknown {
  if (call.kind === 'async') return result;
  const bind = (steps: Generator): Generator =>
    withSteps(steps, (method, sent) => carrier.with(entries, () => steps[method](sent)));
  if (noteSteps(result, call)) return bind(result);
  // Inside `compose`, an async wrapper further in may have put the generator in a promise.
  if (!call.scope || !isBarePromise(result)) return result;
  return result.then((value) => (isBodySteps(value, call) ? bind(value) : value));
}

export function context(carrier: Carrier<Entries>, wrapper: Wrapping): Wrapping {
  const set: Wrapping = madeOfOthers(
    (run, call) => {
      const enter = (names: unknown, from: Store<Entries> | undefined): unknown => {
        const entries = withEntry(from?.value, { of: set, names });
        const start = (): unknown => carrier.with(entries, () => run(names), from);
        return call.kind === 'async' ? promiseOf(start) : bound(carrier, entries, start(), call);
      };
      return around(wrapper, call)(carrier.runOf(call, enter), call);
    },
    { by: 'share' },
  );

  const readOr = (other: Wrapping | undefined): Wrapping =>
    madeOfOthers(
      (run, call) => {
        const entries = carrier.value;
        const found = find(entries, set);
        if (found) return bound(carrier, entries, run(found.names), call);
        if (!other) throw noContext(nameOf(call));
        return around(other, call)(
          (names) => bound(carrier, carrier.value, run(names), call),
          call,
        );
      },
      { by: 'share', origin: set },
    );

  return Object.assign(set, {
    required: readOr(undefined),
    or(other: Wrapping): Wrapping {
      needFunction(other, 'or() needs a wrapper');
      return readOr(other);
    },
    outside: outsideOf(carrier, set),
  });
}

/** The `.outside` of a context or a shared wrapper. */
export function outsideOf(carrier: Carrier<Entries>, of: object) {
  return (action: () => unknown): unknown => {
    needFunction(action, 'outside() needs a function');
    const entries = without(carrier.value, (each) => each.of === of);
    return carrier.with(entries, action);
  };
}
