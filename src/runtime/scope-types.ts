// How types find out what a wrapper supplies.
/* eslint-disable @typescript-eslint/no-explicit-any -- a wrapper may expect any scope, call and result */
import type { Call } from './types.js';

/** Any function that can stand as the wrapper of `inject.around`. */
export type AnyWrapper = (run: (scope?: any) => any, call: AnyCall) => unknown;

export type AnyCall<Given = any> = Call<any, any, Given> & { readonly scope: Given };

/** Holds a scope's type, on its way from a call of `run` to the wrapper's result. */
export interface Carried<Scope> {
  readonly '~scope': [Scope];
}

/** Stands for the body's result, of which a wrapper knows nothing, and so allows most uses. */
export type Carrier<Scope, Wanted> = Carried<Scope> &
  Wanted &
  Promise<Settled<Scope> & Awaited<Wanted>> &
  Generator<any, Settled<Scope>, any> &
  AsyncIterable<any, Settled<Scope>, any> &
  Open;

export type Settled<Scope> = Carried<Scope> & Iterable<any> & Open;

interface Open {
  (...args: any[]): any;
  new (...args: any[]): any;
  [key: string | symbol]: any;
  // Otherwise these two are a function's.
  name: any;
  length: any;
}

/** The `run` of a wrapper that is written in place, with no type of its own. */
export interface Probe<Bare = unknown> {
  /**
   * `Wanted` is whatever type the place of the call asks for. Where it asks for none and there is no
   * scope to carry, the result is `Bare`.
   */
  <Scope = void, Wanted = [Scope] extends [void] ? Bare : unknown>(
    scope?: Scope,
  ): Carrier<Scope, Wanted>;
  readonly '~probe'?: true;
}

export type ProbedWrapper<Given = any, Bare = unknown> = (
  run: Probe<Bare>,
  call: AnyCall<Given>,
) => unknown;

type Unwrapped<Result> =
  Result extends Carried<infer Scope>
    ? [Scope]
    : Result extends PromiseLike<infer Value>
      ? Value extends Carried<infer Scope>
        ? [Scope]
        : never
      : Result extends
            Generator<any, Carried<infer Scope>> | AsyncGenerator<any, Carried<infer Scope>>
        ? [Scope]
        : never;

/** The scope that a result carries, or `any` if the wrapper does not return what `run` does. */
type CarriedBy<Result> = 0 extends 1 & Result
  ? any
  : [Unwrapped<Result>] extends [never]
    ? any
    : unknown extends Unwrapped<Result>[0]
      ? any
      : Unwrapped<Result>[0];

/** What a wrapper passes to `run`. Unlike inference in a call, this sees into generic wrappers. */
export type ScopeOf<W> = W extends (run: infer Run, call: never) => infer Result
  ? '~probe' extends keyof Run
    ? CarriedBy<Result>
    : Run extends (scope: infer Scope) => unknown
      ? Scope
      : unknown
  : never;
