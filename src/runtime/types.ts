/** What a wrapper is told about the call that it surrounds. */
export interface Call<Args extends readonly unknown[] = unknown[], This = unknown> {
  /** The function's name in the source. */
  readonly name: string;
  /** The arguments as they were passed. */
  readonly args: Args;
  /** The receiver; `undefined` for an arrow. */
  readonly this: This;
}

/** Executes the function's body with the names taken from `scope`. */
export type Run<Scope, Result = unknown> = (scope: Scope) => Result;

/** A function for `inject.around` that supplies `Scope` to any function, and keeps its result. */
export type Wrapper<Scope = void> = <Result>(run: Run<Scope, Result>, call: Call) => Result;

/** What the `setup` of `provide` is given. `Args` and `This` say what it expects of a call. */
export interface SetupContext<
  Args extends readonly unknown[] = unknown[],
  This = unknown,
> extends Call<Args, This> {
  /** Returns the value, and calls its `Symbol.asyncDispose` or `Symbol.dispose` afterwards. */
  readonly own: <Value>(value: Value) => Value;
  /** Calls the function afterwards. */
  readonly defer: (cleanUp: () => unknown) => void;
}
