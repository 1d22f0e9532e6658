import type { SetupNeeds } from './need-types.js';
import type { AsyncWrapper, SetupContext, Wrapper } from './types.js';

/**
 * No value is a hint. TypeScript types a set-up's literals and callbacks only once, under the first
 * overload that it tries, so each overload hints at what the later ones expect.
 */
type Hint<Expected> = Expected & { readonly '~hint': true };

/** A hint of `any` would be `any`, which every set-up fits. */
type Plain<Scope> = 0 extends 1 & Scope ? never : Scope;

/**
 * For a `yield`, TypeScript ignores a type that no generator fits, unless it is inside `NoInfer`.
 * As a promise, this adds nothing but `Scope` to what an async function is expected to return.
 */
type StepsHint<Scope> = NoInfer<Hint<Generator<Scope, unknown, unknown> & PromiseLike<Scope>>>;

type Overloads = {
  /** With an async generator. */
  <
    Scope,
    Args extends readonly unknown[] = unknown[],
    This = unknown,
    Given = Record<string, unknown>,
  >(
    setup: (
      context: SetupContext<Args, This, Given>,
    ) =>
      | AsyncGenerator<Scope, unknown, unknown>
      | Hint<Plain<Scope> | PromiseLike<Scope>>
      | StepsHint<Scope>,
  ): AsyncWrapper<Scope, Given, SetupNeeds<Args, Given>>;
  /** With a generator. */
  <
    Scope,
    Args extends readonly unknown[] = unknown[],
    This = unknown,
    Given = Record<string, unknown>,
  >(
    setup: (
      context: SetupContext<Args, This, Given>,
    ) => Generator<Scope, unknown, unknown> | Hint<Plain<Scope> | PromiseLike<Scope>>,
  ): Wrapper<Scope, Given, SetupNeeds<Args, Given>>;
  /** With an async function. */
  <
    Scope,
    Args extends readonly unknown[] = unknown[],
    This = unknown,
    Given = Record<string, unknown>,
  >(
    setup: (context: SetupContext<Args, This, Given>) => PromiseLike<Scope> | Hint<Plain<Scope>>,
  ): AsyncWrapper<Scope & Awaited<Scope>, Given, SetupNeeds<Args, Given>>;
  /** With a plain function. */
  <
    Scope,
    Args extends readonly unknown[] = unknown[],
    This = unknown,
    Given = Record<string, unknown>,
  >(
    setup: (context: SetupContext<Args, This, Given>) => Scope,
  ): Wrapper<Awaited<Scope>, Given, SetupNeeds<Args, Given>>;
  /** Where `provide` is passed as a value, TypeScript sees only this, and the names are `any`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the set-up's type is unknown here
  (setup: (context: SetupContext<readonly unknown[]>) => unknown): Wrapper<any>;
};

/** A user's declaration file cannot import this, but spells out the private type behind it. */
export type Provide = Overloads;
