/* eslint-disable @typescript-eslint/no-explicit-any -- what a wrapper reads from its scope is in `Needs` */
import type { IsAsync } from '../runtime/compose-types.js';
// Through the entry, so that a user's declaration file can name these without importing it.
import type { AsyncWrapper, Wrapper } from '../runtime/index.js';
import type { NeedsOf } from '../runtime/need-types.js';
import type { AnyWrapper, ProbedWrapper, ScopeOf } from '../runtime/scope-types.js';

type NamesOf<W> = 0 extends 1 & W ? any : ScopeOf<W>;

type Either<Scope, Other> =
  true extends IsAsync<Other>
    ? AsyncWrapper<Scope | NamesOf<Other>, any, NeedsOf<Other>>
    : Wrapper<Scope | NamesOf<Other>, any, NeedsOf<Other>>;

/** What `share` makes: it joins the open scope, or else starts one. */
export interface SharedWrapper<Scope = void, Needs = never> extends Wrapper<Scope, any, Needs> {
  /** Always starts a scope, which the function's callees join. */
  readonly fresh: Wrapper<Scope, any, Needs>;
  /** Joins the open scope, and throws if there is none. */
  readonly required: Wrapper<Scope>;
  /** Joins the open scope, or else runs `other`. */
  or<Other extends ProbedWrapper>(other: Other): Either<Scope, Other>;
  or<Other extends AnyWrapper>(other: Other): Either<Scope, Other>;
}

/** A shared wrapper that returns a promise whenever it starts a scope. */
export interface AsyncSharedWrapper<Scope = void, Needs = never> extends SharedWrapper<
  Scope,
  Needs
> {
  readonly fresh: AsyncWrapper<Scope, any, Needs>;
  /** Only a mark for `inject-macro check`. It never exists. */
  readonly '~async'?: true;
}

export type Shared<W> =
  true extends IsAsync<W>
    ? AsyncSharedWrapper<NamesOf<W>, NeedsOf<W>>
    : SharedWrapper<NamesOf<W>, NeedsOf<W>>;

export interface Share {
  <W extends ProbedWrapper>(wrapper: W): Shared<W>;
  <W extends AnyWrapper>(wrapper: W): Shared<W>;
}
