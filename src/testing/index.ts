import { addLayer, type Override } from './layers.js';
import { overrideNames } from './names.js';
import type { Fake, FakeWrapper } from './types.js';
import { fakeOf } from './values.js';
import { enter, swap } from './wrappers.js';
import { misuse } from '../runtime/check.js';
import { registry } from '../runtime/overridable.js';
import { isObject } from '../runtime/probe.js';
import type { AnyWrapper } from '../runtime/scope-types.js';

export type { Override };

// From the start, since a fake may be made while a wrapper is under way.
registry().swap ??= swap;
registry().enter ??= enter;
registry().fake ??= fakeOf;

/** Replaces values that `target` injects, for `callback` and all that it calls or awaits. */
export function override<Result>(target: object, values: object, callback: () => Result): Result;
/** Replaces values that `target` injects, until the result is restored or disposed. */
export function override(target: object, values: object): Override;
export function override(target: object, values: object, callback?: () => unknown): unknown {
  return overrideNames(target, values, callback);
}

/** Runs `fake` wherever `real` would run, for `callback` and all that it calls or awaits. */
function wrapper<Real extends AnyWrapper, Result>(
  real: Real,
  fake: FakeWrapper<Real>,
  callback: () => Result,
): Result;
/** Runs `fake` wherever `real` would run, until the result is restored or disposed. */
function wrapper<Real extends AnyWrapper>(real: Real, fake: FakeWrapper<Real>): Override;
function wrapper(real: unknown, fake: unknown, callback?: () => unknown): unknown {
  if (typeof real !== 'function' || typeof fake !== 'function') {
    throw misuse(
      'override.wrapper() needs the real wrapper and a fake one, such as (run) => run({ db })',
    );
  }
  return addLayer('override.wrapper', { wrapper: { real, fake } }, callback);
}

/** Supplies `fake` wherever `real` is supplied, for `callback` and all that it calls or awaits. */
function value<Real extends object, Result>(
  real: Real,
  fake: NoInfer<Fake<Real>>,
  callback: () => Result,
): Result;
/** Supplies `fake` wherever `real` is supplied, until the result is restored or disposed. */
function value<Real extends object>(real: Real, fake: NoInfer<Fake<Real>>): Override;
function value(...args: [real: unknown, fake: unknown, callback?: () => unknown]): unknown {
  const [real, fake, callback] = args;
  if (!isObject(real)) {
    throw misuse(
      `override.value() finds an object or a function by its identity, not ${real === null ? null : typeof real}. ` +
        'Use override(target, { name: fake }) or override.wrapper(real, fake)',
    );
  }
  if (args.length < 2) throw misuse('override.value() needs a fake');
  return addLayer('override.value', { value: { real, fake } }, callback);
}

override.wrapper = wrapper;
override.value = value;
