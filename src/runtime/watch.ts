// Follows an action to its end, without making a synchronous one wait.
import { STEPS, isGenerator, isThenable } from './probe.js';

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

export function deliver(outcome: unknown, failed?: boolean): unknown {
  if (failed) throw outcome;
  return outcome;
}

/**
 * As `watch`, but a generator is returned at once, and `end` hears of its end, one time. The outcome
 * is then its last step, and `value` is what it returned.
 */
export function watchToEnd(
  action: () => unknown,
  end: (outcome: unknown, failed?: boolean, isLate?: boolean, value?: unknown) => unknown,
): unknown {
  return watch(action, (result, failed, isLate) => {
    if (failed || isLate || !isGenerator(result)) return end(result, failed, isLate, result);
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
    return generator;
  });
}
