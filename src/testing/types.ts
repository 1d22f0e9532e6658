/* eslint-disable @typescript-eslint/no-explicit-any -- a fake knows nothing of the body's result */
import type { AnyCall, ScopeOf } from '../runtime/scope-types.js';

/** What can stand for a value: all that is public of it. No fake could match a private member. */
export type Fake<Real> = Real extends
  ((...args: never) => unknown) | (abstract new (...args: never) => unknown)
  ? Real
  : { [Key in keyof Real]: Real[Key] };

type FakeScope<Scope> = 0 extends 1 & Scope
  ? any
  : Scope extends (...args: never) => unknown
    ? Scope
    : { [Key in keyof Scope]: Fake<Scope[Key]> };

/** A `run` that needs a scope only if the real wrapper supplies one. */
type FakeRun<Scope> = unknown extends Scope
  ? (scope?: any) => any
  : [Scope] extends [void]
    ? (scope?: any) => any
    : Record<never, never> extends Scope
      ? (scope?: FakeScope<Scope>) => any
      : (scope: FakeScope<Scope>) => any;

/** A wrapper that supplies all that the real one does. */
export type FakeWrapper<Real> = (run: FakeRun<ScopeOf<Real>>, call: AnyCall) => unknown;
