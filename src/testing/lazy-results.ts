import { isGenerator, isPromise, isThenable } from '../runtime/probe.js';
import type { Enter } from '../runtime/realm.js';
import { withSteps } from '../runtime/steps.js';
import { view } from './view.js';

const SETTLERS: PropertyKey[] = ['then', 'catch', 'finally'];

/**
 * A generator or a query builder starts its work after the callback of an override has returned it. So
 * its methods are made to run `inside` the override, and the handlers given to `then` `outside`.
 */
export function startingIn(result: unknown, inside: Enter, outside: Enter): unknown {
  if (isGenerator(result)) {
    return withSteps(result, (method, sent) => inside(() => result[method](sent)));
  }
  if (!isThenable(result) || isPromise(result)) return result;
  const leave = (handler: unknown): unknown =>
    typeof handler === 'function'
      ? (value: unknown) => outside((): unknown => Reflect.apply(handler, undefined, [value]))
      : handler;
  return view(result as object, (method, key) => {
    if (typeof method !== 'function' || key === 'constructor') return method;
    return (...args: unknown[]) => {
      const given = SETTLERS.includes(key) ? args.map(leave) : args;
      const next = inside((): unknown => Reflect.apply(method, result, given));
      return startingIn(next, inside, outside);
    };
  });
}
