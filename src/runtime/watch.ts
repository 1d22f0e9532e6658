// Follows an action to its end, without making a synchronous one wait.
import { awaits } from './functions.js';
import { STEPS, isGenerator, isThenable } from './probe.js';
import type { Call, Run } from './types.js';

export type Step = IteratorResult<unknown, unknown>;

/** Takes a result or an error. `isLate` says that it came from a promise. */
export type Handler = (outcome: unknown, failed?: boolean, isLate?: boolean) => unknown;

/** Hands on what an action returns or throws: at once, or when its promise has settled. */
export function watch(action: () => unknown, handle: Handler): unknown {
  let value;
  try {
    value = action();
  } catch (error) {
    return handle(error, true);
  }
  return isThenable(value)
    ? Promise.resolve(value).then(
        (result) => handle(result, false, true),
        (error) => handle(error, true, true),
      )
    : handle(value);
}

/** For each generator that a body has returned, the arguments of that call, which all its wrappers share. */
const RETURNED = /* #__PURE__ */ new WeakMap<object, unknown>();

/** An async wrapper hands the body's generator on in a promise, and outer ones must still know it. */
export function markResult(result: unknown, { args }: Call): unknown {
  if (isGenerator(result)) RETURNED.set(result, args);
  return result;
}

export function deliver(outcome: unknown, failed?: boolean): unknown {
  if (failed) throw outcome;
  return outcome;
}

/**
 * Runs the body. A generator is returned at once, and `end` hears of its end, one time. The outcome
 * is then its last step, and `value` is what it returned.
 */
export function watchToEnd(
  run: Run<unknown>,
  call: Call,
  scope: unknown,
  end: (outcome: unknown, failed?: boolean, isLate?: boolean, value?: unknown) => unknown,
): unknown {
  return watch(
    () => run(scope),
    (result, failed, isLate) => {
      const goesOn =
        !failed &&
        isGenerator(result) &&
        (!isLate || (RETURNED.get(result) === call.args && awaits(run) !== true));
      if (!goesOn) return end(result, failed, isLate, result);
      const onStep: Handler = (step, failed, isLate) => {
        if (!failed && !(step as Step).done) return step;
        const last = end;
        end = deliver;
        return last(step, failed, isLate, failed ? step : (step as Step).value);
      };
      // SWC's ES5 generators have read-only methods, so those get an heir in their place.
      const generator = (
        Reflect.set(result, 'next', Reflect.get(result, 'next')) ? result : Object.create(result)
      ) as Generator;
      for (const step of STEPS) {
        const resume = result[step].bind(result);
        Object.defineProperty(generator, step, {
          configurable: true,
          writable: true,
          value: (value: unknown) => watch(() => resume(value), onStep),
        });
      }
      return markResult(generator, call);
    },
  );
}
