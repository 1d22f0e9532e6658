// `override.value(real, fake)`: another object wherever one is supplied.
import { types } from 'node:util';
import { has } from '../runtime/check.js';
import { isMethod, isObject } from '../runtime/probe.js';
import { latest } from './layers.js';
import { view } from './view.js';

export function fakeOf(value: unknown): unknown {
  const swap = isObject(value) && latest((layer) => layer.value?.real === value)?.value;
  return swap ? swap.fake : value;
}

/** An object and its prototypes, without the `Object.prototype` and `Function.prototype` of any realm. */
function chainOf(object: object): object[] {
  const chain = [object];
  for (let each = Reflect.getPrototypeOf(object); each; each = Reflect.getPrototypeOf(each)) {
    const isBuiltIn = Object.hasOwn(each, typeof each === 'function' ? 'apply' : 'isPrototypeOf');
    if (!isBuiltIn) chain.push(each);
  }
  return chain;
}

/** Runs none of the object's code, so a getter or a proxy may hold anything. */
function mayHoldReal(object: object): boolean {
  if (types.isProxy(object)) return true;
  return chainOf(object).some(
    (holder) =>
      types.isProxy(holder) ||
      Reflect.ownKeys(holder).some((key) => {
        const found = Reflect.getOwnPropertyDescriptor(holder, key);
        return found?.get !== undefined || !Object.is(fakeOf(found?.value), found?.value);
      }),
  );
}

/** A wrapper's scope with fakes in place of real values. It stays itself if it holds none. */
export function withFakes(scope: unknown): unknown {
  if (!isObject(scope) || !latest((layer) => !!layer.value)) return scope;
  const whole = fakeOf(scope);
  if (whole !== scope || !mayHoldReal(scope)) return whole;
  const shown: object = view(scope, (value, key) => {
    const fake = fakeOf(value);
    // An array's methods have to read the fakes.
    if (fake !== value || typeof value !== 'function' || Array.isArray(scope)) return fake;
    if (!has(scope, key as string) || !isMethod(scope, key)) return fake;
    return new Proxy(value, {
      apply: (method, receiver, args): unknown =>
        Reflect.apply(method, receiver === shown ? scope : receiver, args),
    });
  });
  return shown;
}
