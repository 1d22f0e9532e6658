// A body that returns a generator is done only when that generator has ended.
import type { Awaits } from './functions.js';
import { attempt, deliver, type Outcome } from './outcome.js';
import { isGenerator } from './probe.js';
import type { Call } from './types.js';

const STEPS = ['next', 'throw', 'return'] as const;

export type Step = IteratorResult<unknown, unknown>;
export type Method = (typeof STEPS)[number];
export type TakeStep = (method: Method, value: unknown) => unknown;

const RETURNED: unique symbol = /* #__PURE__ */ Symbol.for('inject.macro.returned');

/**
 * For each generator that a body has returned, the arguments of that call, which all its wrappers
 * share. Those may come from several builds of the package.
 */
function returned(): WeakMap<object, unknown> {
  return ((globalThis as { [RETURNED]?: WeakMap<object, unknown> })[RETURNED] ??= new WeakMap());
}

/** An async wrapper hands the body's generator on in a promise, and outer ones must still know it. */
export function noteResult(result: unknown, call: Call): unknown {
  if (isGenerator(result)) returned().set(result, call.args);
  return result;
}

/** Whether what the promise of `run` gave is such a generator, and not an async function's result. */
export function isLateGenerator(value: unknown, kind: Awaits, call: Call): value is Generator {
  return kind !== true && isGenerator(value) && returned().get(value) === call.args;
}

/** Gives an object other methods for the three steps. */
export function defineSteps(target: object, take: TakeStep): Generator {
  for (const method of STEPS) {
    const value = (sent: unknown): unknown => take(method, sent);
    Object.defineProperty(target, method, { value, configurable: true, writable: true });
  }
  return target as Generator;
}

/** Returns the generator. Its last step, or its error, goes through `end`, one time. */
export function followGenerator(generator: Generator, end: (last: Outcome) => unknown): Generator {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- each is called on the generator
  const original = { next: generator.next, throw: generator.throw, return: generator.return };
  let hasEnded = false;
  const afterStep = (step: Outcome): unknown => {
    if (hasEnded || !(step.failed || (step.value as Step).done)) return deliver(step);
    hasEnded = true;
    return end(step);
  };
  // SWC's ES5 generators have read-only methods, so those get an heir in their place.
  const isWritable = Reflect.set(generator, 'next', original.next);
  return defineSteps(
    isWritable ? generator : (Object.create(generator) as object),
    (method, sent) => attempt(() => original[method].call(generator, sent), afterStep),
  );
}
