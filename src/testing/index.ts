// Each form of `override` adds a layer (`layers.ts`). The runtime asks the hook below for every
// wrapper (`wrappers.ts`), and for each name of an overridable `inject` (`names.ts`).
import { misuse } from '../runtime/check.js';
import { isObject } from '../runtime/probe.js';
import { realm, type Wrapping } from '../runtime/realm.js';
import type { AnyWrapper } from '../runtime/scope-types.js';
import { addLayer, keep, type Override } from './layers.js';
import { namesFor, read, write } from './names.js';
import type { Fake, FakeWrapper } from './types.js';
import { fakeOrReal } from './wrappers.js';

export type { Override };

// From the start, since a fake may be made while a wrapper is under way.
realm.fakes ??= { around: fakeOrReal, keep, read, write };

/** Replaces values that `target` injects, for `callback` and all that it calls or awaits. */
export function override<Result>(target: object, values: object, callback: () => Result): Result;
/** Replaces values that `target` injects, until the result is restored or disposed. */
export function override(target: object, values: object): Override;
export function override(target: object, values: object, callback?: () => unknown): unknown {
  const names = namesFor(target, values);
  return addLayer('override', { names, given: Object.values(values) }, callback);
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
  return addLayer(
    'override.wrapper',
    { wrapper: { real: real as Wrapping, fake: fake as Wrapping } },
    callback,
  );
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
  // Without the option, `inject` gives its target the real value, and nothing here could tell.
  // Compiled files tell the realm, and the plugins for Jest and Vitest set the global.
  if (!realm.isOverridable && Reflect.get(globalThis, '__inject_macro__') !== 'overridable') {
    throw misuse(
      'override.value() needs the option { overridable: true }, and no code that has been loaded ' +
        'has it. For babel-plugin-macros it goes under the key "inject". Under Node and Bun, use ' +
        'inject.macro/register/overridable. If it is on, import the code under test first',
    );
  }
  return addLayer('override.value', { value: { real, fake } }, callback);
}

override.wrapper = wrapper;
override.value = value;
