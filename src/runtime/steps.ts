// A body that returns a generator is done only when that generator has ended, so we follow its steps.
import { attempt, deliver, type Outcome } from './outcome.js';
import { isGenerator } from './probe.js';
import { realm } from './realm.js';
import type { Call } from './types.js';

export type Step = IteratorResult<unknown, unknown>;
export type Method = 'next' | 'throw' | 'return';

/**
 * A generator of our own, whose steps are those that `take` gives. It is its own iterator, so no loop
 * reaches `source` past `take`. Other members, such as iterator helpers or an `abort` method, are those
 * of `more` or else of the source.
 */
export function withSteps(
  source: Generator,
  take: (method: Method, sent: unknown) => unknown,
  more?: object,
): Generator {
  const own = {
    next: (sent: unknown) => take('next', sent),
    throw: (sent: unknown) => take('throw', sent),
    return: (sent: unknown) => take('return', sent),
    [Symbol.asyncIterator in source ? Symbol.asyncIterator : Symbol.iterator]: () => steps,
    // Under `share` the source may be awaitable, and to await it would skip `take`.
    then: undefined,
    ...more,
  };
  const steps = new Proxy(own, {
    get: (_, key): unknown => Reflect.get(Object.hasOwn(own, key) ? own : source, key),
    set: (_, key, value) => Reflect.set(source, key, value),
    has: (_, key) => key in source,
    getPrototypeOf: () => Reflect.getPrototypeOf(source),
  }) as unknown as Generator;
  return steps;
}

/** Stands for a generator. Its last step, or its error, goes through `end`, one time. */
export function follow(source: Generator, end: (last: Outcome) => unknown): Generator {
  let hasEnded = false;
  const afterStep = (step: Outcome): unknown => {
    if (hasEnded || !(step.failed || (step.value as Step).done)) return deliver(step);
    hasEnded = true;
    return end(step);
  };
  return withSteps(source, (method, sent) => attempt(() => source[method](sent), afterStep));
}

/**
 * Whether what `run` has just returned is the body's generator. If a plain function has returned one,
 * that is noted for the outer wrappers, from whom an async wrapper may hide it in a promise.
 */
export function noteSteps(result: unknown, call: Call): result is Generator {
  if (call.kind === 'async' || !isGenerator(result)) return false;
  // All the wrappers of one call have the same `args`, though each has a `call` of its own.
  if (call.kind === 'plain') (realm.generatorCalls ??= new WeakSet()).add(call.args ?? call);
  return true;
}

/** Whether the promise of `run` has given the body's generator, and not one that is only a value. */
export function isBodySteps(value: unknown, call: Call): value is Generator {
  if (call.kind === 'async' || !isGenerator(value)) return false;
  return call.kind !== 'plain' || !!realm.generatorCalls?.has(call.args ?? call);
}
