import { isThenable, isUnderWay } from '../runtime/probe.js';
import { view } from './view.js';

export type Enter = <Result>(action: () => Result) => Result;

const SETTLERS: PropertyKey[] = ['then', 'catch', 'finally'];

/**
 * A query builder starts its work when it is awaited, which is after the callback of an override has
 * returned it. So its methods are made to run `inside`, and the handlers given to `then` `outside`.
 */
export function startingIn(result: unknown, inside: Enter, outside: Enter): unknown {
  if (!isThenable(result) || isUnderWay(result)) return result;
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
