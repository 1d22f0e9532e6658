/* eslint-disable @typescript-eslint/no-explicit-any -- what a wrapper reads from its scope is in `Needs` */
import type { IsAsync } from '../runtime/compose-types.js';
// Through the entry, so that a user's declaration file can name these without importing it.
import type { AsyncWrapper, Call, Wrapper } from '../runtime/index.js';
import type { NeedsOf, Unmet } from '../runtime/need-types.js';
import type { AnyCall, AnyWrapper, ProbedWrapper, ScopeOf } from '../runtime/scope-types.js';

type NamesOf<W> = 0 extends 1 & W ? any : ScopeOf<W>;

type Either<Scope, Other> = Like<Other, Scope | NamesOf<Other>, NeedsOf<Other>>;

/** A wrapper that is written in place, whose `run` takes `Scope`, and which finds `Given` in `call.scope`. */
type Supplying<Scope, Given = any> = (run: (scope: Scope) => any, call: AnyCall<Given>) => unknown;

/** A part's wrapper may supply any of the shared names anew, or none. */
type PartWrapper<Scope> = Supplying<Partial<Scope> | void, Scope>;

/** Supplies `Scope`, and is async if `W` is. */
type Like<W, Scope, Needs> =
  true extends IsAsync<W> ? AsyncWrapper<Scope, any, Needs> : Wrapper<Scope, any, Needs>;

/** What a context and a shared wrapper have in common. */
interface Readable<Scope, Needs> extends Wrapper<Scope, any, Needs> {
  /** Takes the names from a caller, and throws if none has them. */
  readonly required: Wrapper<Scope>;
  /** Takes the names from a caller, or else runs `other`. */
  or<Other extends ProbedWrapper>(other: Other): Either<Scope, Other>;
  or<Other extends AnyWrapper>(other: Other): Either<Scope, Other>;
  /** Calls `action` as if no caller had this wrapper. */
  readonly outside: <Result>(action: () => Result) => Result;
}

/** What `context` makes: each call runs the wrapper, and all that descends from it can read the names. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a user's declaration file needs the name
export interface ContextWrapper<Scope = void, Needs = never> extends Readable<Scope, Needs> {}

/** A context whose wrapper always returns a promise. */
export interface AsyncContextWrapper<Scope = void, Needs = never> extends Readable<Scope, Needs> {
  /** Only a mark for `inject-macro check`. It never exists. */
  readonly '~async'?: true;
}

/** What `share` makes: it joins the open scope, or else starts one. */
export interface SharedWrapper<Scope = void, Needs = never> extends Readable<Scope, Needs> {
  /** Always starts a scope, which the function's callees join. */
  readonly fresh: Wrapper<Scope, any, Needs>;
  /** For a part that can fail alone. Under an owner it runs `inner`, and otherwise it starts a scope. */
  nested<Inner>(
    inner: (Inner & PartWrapper<Scope>) | PartWrapper<Scope>,
  ): Like<Inner | this, Scope, Needs | Unmet<NeedsOf<Inner>, Scope>>;
  /** Starts the scope with `other`, or joins one that `other` has started. */
  using<Other>(
    other: (Other & Supplying<Scope>) | Supplying<Scope>,
  ): Like<Other, Scope, NeedsOf<Other>>;
  /** Runs `job` once the scope is committed, or at once if there is none. */
  readonly after: (job: () => unknown) => void;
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

export type Contextual<W> =
  true extends IsAsync<W>
    ? AsyncContextWrapper<NamesOf<W>, NeedsOf<W>>
    : ContextWrapper<NamesOf<W>, NeedsOf<W>>;

/** The call, with the types that the wrapper states for it. */
type CallOf<W> = W extends (run: never, call: infer Stated) => unknown
  ? Stated extends {
      readonly args: infer Args extends readonly unknown[];
      readonly this: infer This;
    }
    ? Call<unknown[] extends Args ? any : Args, unknown extends This ? any : This, any>
    : AnyCall
  : AnyCall;

interface Options<W> {
  /** A call joins only a scope with the same key. */
  readonly key?: ((call: CallOf<W>) => unknown) | undefined;
  /** An error for which this is true counts as success, and is still thrown to the caller. */
  readonly commitOn?: ((error: any) => boolean | undefined) | undefined;
}

export interface Share {
  <W extends ProbedWrapper>(wrapper: W, options?: Options<W>): Shared<W>;
  <W extends AnyWrapper>(wrapper: W, options?: Options<W>): Shared<W>;
}

export interface Context {
  <W extends ProbedWrapper>(wrapper: W): Contextual<W>;
  <W extends AnyWrapper>(wrapper: W): Contextual<W>;
}
