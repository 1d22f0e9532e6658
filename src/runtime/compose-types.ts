/* eslint-disable @typescript-eslint/no-explicit-any -- a wrapper may expect any scope, call and result */
import type { NeedsOf, Unmet } from './need-types.js';
import type { AnyWrapper, Carried, ProbedWrapper, ScopeOf } from './scope-types.js';
import type { AsyncWrapper, Wrapper } from './types.js';

type Empty = Record<never, never>;

/** A wrapper may supply nothing, always or at times. */
export type NamesIn<Scope> = 0 extends 1 & Scope
  ? any
  : [Scope] extends [object]
    ? Scope
    : [Extract<Scope, object>] extends [never]
      ? Empty
      : Partial<Extract<Scope, object>>;

type RequiredKeys<Scope> = keyof {
  [Key in keyof Scope as Empty extends Pick<Scope, Key> ? never : Key]: 0;
};

/** The later wins, unless its name is optional. */
export type Merge<Outer, Inner> = 0 extends 1 & (Outer | Inner)
  ? any
  : Inner extends unknown
    ? Flat<
        {
          [Key in keyof Outer as Exclude<Key, RequiredKeys<Inner>>]:
            Outer[Key] | Inner[Key & keyof Inner];
        } & {
          [
            Key in keyof Inner as Exclude<Key, Exclude<keyof Outer, RequiredKeys<Inner>>>
          ]: Inner[Key];
        }
      >
    : never;

type Flat<Scope> = { [Key in keyof Scope]: Scope[Key] } & {};

/** What a list of wrappers supplies. Any of a spread array may be missing. */
export type Supplied<List, Before = Empty> = List extends readonly []
  ? Before
  : List extends readonly [infer First, ...infer Rest]
    ? Supplied<Rest, Merge<Before, NamesIn<ScopeOf<First>>>>
    : List extends readonly [...infer Rest, infer Last]
      ? Merge<Supplied<Rest, Before>, NamesIn<ScopeOf<Last>>>
      : List extends readonly (infer Each)[]
        ? Merge<Before, NamesIn<ScopeOf<Each> | undefined>>
        : never;

/** Whether a wrapper passes something to `run`, and its type does not say what. */
type IsVague<W> = W extends (run: infer Run, call: never) => unknown
  ? Run extends (...passed: infer Passed) => unknown
    ? Passed extends []
      ? false
      : object extends ScopeOf<W>
        ? true
        : false
    : true
  : true;

/** What a list of wrappers needs from outside. From a spread array on, nothing is sure. */
type NeedsOfAll<List, Before = Empty, Found = never> = List extends readonly [
  infer First,
  ...infer Rest,
]
  ? NeedsOfAll<
      Rest,
      true extends IsVague<First> ? any : Merge<Before, NamesIn<ScopeOf<First>>>,
      Found | Unmet<NeedsOf<First>, Before>
    >
  : Found;

export type IsAsync<W> = 0 extends 1 & W
  ? false
  : W extends (run: never, call: never) => infer Result
    ? '~async' extends keyof W
      ? true
      : 0 extends 1 & Result
        ? false
        : [Result] extends [Carried<any>]
          ? false
          : [Result] extends [PromiseLike<unknown>]
            ? true
            : false
    : false;

export type Composed<List extends readonly unknown[]> = true extends {
  [Index in keyof List]: IsAsync<List[Index]>;
}[number]
  ? AsyncWrapper<Supplied<List>, any, NeedsOfAll<List>>
  : Wrapper<Supplied<List>, any, NeedsOfAll<List>>;

/**
 * A wrapper that, if it is written in place, learns what those before it supply. The first half finds
 * its type. The second reaches into a call of `provide`, while `W` is still unknown.
 */
type After<Before, W> = (W & ProbedWrapper<Supplied<Before>>) | ProbedWrapper<Supplied<Before>>;

export interface Compose {
  <A>(a: After<[], A>): Composed<[A]>;
  <A, B>(a: After<[], A>, b: After<[A], B>): Composed<[A, B]>;
  <A, B, C>(a: After<[], A>, b: After<[A], B>, c: After<[A, B], C>): Composed<[A, B, C]>;
  <A, B, C, D>(
    a: After<[], A>,
    b: After<[A], B>,
    c: After<[A, B], C>,
    d: After<[A, B, C], D>,
  ): Composed<[A, B, C, D]>;
  <A, B, C, D, E>(
    a: After<[], A>,
    b: After<[A], B>,
    c: After<[A, B], C>,
    d: After<[A, B, C], D>,
    e: After<[A, B, C, D], E>,
  ): Composed<[A, B, C, D, E]>;
  <A, B, C, D, E, F>(
    a: After<[], A>,
    b: After<[A], B>,
    c: After<[A, B], C>,
    d: After<[A, B, C], D>,
    e: After<[A, B, C, D], E>,
    f: After<[A, B, C, D, E], F>,
  ): Composed<[A, B, C, D, E, F]>;
  <List extends readonly AnyWrapper[]>(...wrappers: List): Composed<List>;
}
