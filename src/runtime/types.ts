/* eslint-disable @typescript-eslint/no-explicit-any -- a wrapper that does not say what it needs fits anywhere */

export type Values = Record<string, unknown>;

/** The kind of a function, as it is written. */
export type Kind = 'plain' | 'async' | 'generator' | 'async generator';

/** What a wrapper is told about the call that it surrounds. */
export interface Call<
  Args extends readonly unknown[] = unknown[],
  This = unknown,
  Given = Record<string, unknown>,
> {
  /** The function's name in the source. */
  readonly name: string;
  /** What kind of function it is. Only a call that is built by hand may lack it. */
  readonly kind?: Kind;
  /** The arguments as they were passed. */
  readonly args: Args;
  /** The receiver; `undefined` for an arrow. */
  readonly this: This;
  /** Inside `compose`: the names that the wrappers before this one supplied. */
  readonly scope?: Given;
  /**
   * The function's parameters by name, as `parameters()` gives them. Only a call that is built by
   * hand may lack them, so the type is `any`, which needs no `!`.
   */
  readonly parameters?: any;
}

/** Executes the function's body with the names taken from `scope`. */
export type Run<Scope, Result = unknown> = (scope: Scope) => Result;

/**
 * A function for `inject.around` that supplies `Scope` to any function, and keeps its result.
 * `Given` is what it reads from earlier wrappers. `Needs` is what else the checker asks of a call,
 * such as `{ args: [Request] }`. Any value of it fits any other.
 */
export type Wrapper<Scope = void, Given = any, Needs = never> = <Result>(
  run: Run<Scope, Result>,
  call: Call<unknown[], unknown, Given> & {
    /** Only a mark for `inject-macro check`. It never exists. */
    readonly '~needs'?: [Needs] | object;
  },
) => Result;

/** A wrapper that always returns a promise, and so is for async functions and async generators. */
export interface AsyncWrapper<Scope = void, Given = any, Needs = never> extends Wrapper<
  Scope,
  Given,
  Needs
> {
  /** Only a mark for `inject-macro check`. It never exists. */
  readonly '~async'?: true;
}

/** What the `setup` of `provide` is given. The parameters say what it expects of a call. */
export interface SetupContext<
  Args extends readonly unknown[] = unknown[],
  This = unknown,
  Given = Record<string, unknown>,
> extends Call<Args, This, Given> {
  /** The names that the wrappers before this one in `compose` supplied. Otherwise it is empty. */
  readonly scope: Given;
  /** Returns the value, and calls its `Symbol.asyncDispose` or `Symbol.dispose` afterwards. */
  readonly own: <Value>(value: Value) => Value;
  /** Calls the function afterwards. */
  readonly defer: (cleanUp: () => unknown) => void;
}
