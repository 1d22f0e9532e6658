// A context carries names to all that descends from a call. It has no end, so it waits for nothing.
import { around, madeOfOthers } from '../runtime/around.js';
import { promiseOf } from '../runtime/outcome.js';
import { isBarePromise } from '../runtime/probe.js';
import type { Wrapping } from '../runtime/realm.js';
import type { Carrier, Store } from './carrier.js';
import { find, withEntry, without, type Entries, type Setting } from './entries.js';
import { nameOf, needFunction, noContext } from './errors.js';
import { keepResult } from './own-steps.js';

/** Notes when a body is done. A promise with members of its own is left alone, and counts as done. */
function noteEnd(setting: Setting, start: () => unknown): unknown {
  const end = (): unknown => (setting.isOpen = false);
  let result;
  try {
    return isBarePromise((result = start())) ? result.finally(end) : result;
  } finally {
    if (!isBarePromise(result)) end();
  }
}

export function context(carrier: Carrier<Entries>, wrapper: Wrapping): Wrapping {
  const set: Wrapping = madeOfOthers(
    (run, call) => {
      const enter = (names: unknown, from: Store<Entries> | undefined): unknown => {
        const setting = from?.ticket && { isOpen: true, isTaken: false };
        const entries = withEntry(from?.value, { of: set, names, setting });
        const body = (): unknown => keepResult(carrier, run(names), call);
        const start = (): unknown =>
          carrier.with(entries, setting ? () => noteEnd(setting, body) : body, from);
        return call.kind === 'async' ? promiseOf(start) : start();
      };
      return around(wrapper, call)(carrier.runOf(call, enter), call);
    },
    { by: 'share' },
  );

  const readOr = (other: Wrapping | undefined): Wrapping =>
    madeOfOthers(
      (run, call) => {
        const found = find(carrier.value, set);
        if (found) return keepResult(carrier, run(found.names), call);
        if (!other) throw noContext(nameOf(call));
        return around(other, call)((names) => keepResult(carrier, run(names), call), call);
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
