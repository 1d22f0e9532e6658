// What a wrapper expects of a call. Each need is a piece of a call's type, `{ args }` or `{ scope }`,
// and all the needs of a wrapper are a union. Only the checker acts on them.

/** A wrapper can do without a name that is optional or may be `undefined`. */
type RequiredNames<Given> = keyof Given &
  keyof {
    [
      Name in keyof Given as Record<never, never> extends Pick<Given, Name>
        ? never
        : undefined extends Given[Name]
          ? never
          : Name
    ]: 0;
  };

export type ScopeNeed<Given, Names extends keyof Given = RequiredNames<Given>> = [Names] extends [
  never,
]
  ? never
  : { scope: { [Name in Names]: Given[Name] } };

/** Nothing, where any arguments will do. */
type ArgsNeed<Args> = unknown[] extends Args ? never : { args: Args };

/** A set-up always has a `scope`, so it counts on the names in it. */
export type SetupNeeds<Args, Given> = ArgsNeed<Args> | ScopeNeed<Given>;

type ArgsNeedOf<Call> = Call extends { readonly args: infer Args } ? ArgsNeed<Args> : never;

type ScopeNeedOf<Call> = 'scope' extends keyof Call ? ScopeNeed<NonNullable<Call['scope']>> : never;

/** A `Wrapper` has a mark. Beyond that, one whose `scope` is optional needs names only inside `compose`. */
type NeedsOfCall<Call> = 0 extends 1 & Call
  ? never
  : '~needs' extends keyof Call
    ? Extract<Call['~needs'], [unknown]>[0] | Partial<ScopeNeedOf<Call>>
    : | ArgsNeedOf<Call>
      | (Call extends { readonly scope: unknown } ? ScopeNeedOf<Call> : Partial<ScopeNeedOf<Call>>);

export type NeedsOf<W> = W extends (run: never, call: infer Call) => unknown
  ? NeedsOfCall<Call>
  : never;

/** Has `true` if one value may well have both types: one fits the other, or they share a property. */
type Overlap<A, B> = A extends B
  ? true
  : B extends unknown
    ? B extends A
      ? true
      : [A, B] extends [object, object]
        ? [keyof A & keyof B] extends [never]
          ? Partial<B> extends B
            ? true
            : Partial<A> extends A
              ? true
              : never
          : true
        : never
    : never;

/** Whether a value of the type `Actual` cannot serve as `Wanted`. */
type Clashes<Actual, Wanted> = [Actual] extends [never]
  ? false
  : [Wanted] extends [never]
    ? false
    : true extends Overlap<Actual, Wanted>
      ? false
      : true;

type KeysIn<Scope> = Scope extends unknown ? keyof Scope : never;

type ValueIn<Scope, Name> = Scope extends unknown ? Scope[Name & keyof Scope] : never;

type UnmetNames<Given, Supplied> = {
  [Name in RequiredNames<Given>]: Name extends KeysIn<Supplied>
    ? Clashes<ValueIn<Supplied, Name>, Given[Name]> extends true
      ? Name
      : never
    : Name;
}[RequiredNames<Given>];

export type UnmetScope<Given, Supplied> = 0 extends 1 & Supplied
  ? never
  : ScopeNeed<Given, UnmetNames<Given, Supplied> & keyof Given>;

/** The needs that are left for a wrapper in `compose`, after those before it have supplied names. */
export type Unmet<Needs, Supplied> = Needs extends { args: unknown }
  ? Needs
  : Needs extends { scope?: infer Given }
    ? UnmetScope<Given, Supplied>
    : never;

type ArgumentAt<Args, Index extends number> = Args extends readonly unknown[]
  ? `${Index}` extends keyof Args
    ? Args[Index]
    : number extends Args['length']
      ? Args[number]
      : unknown
  : unknown;

type WantedScope<Needs> = Needs extends { scope: infer Given } ? [Given] : never;

type WantedArgument<Needs, Index extends number, Actual> = Needs extends { args: infer Args }
  ? Clashes<Actual, ArgumentAt<Args, Index>> extends true
    ? [ArgumentAt<Args, Index>]
    : never
  : never;

type Verdict<Wanted> = [Wanted] extends [never] ? 'fits' : Wanted;

/** What the checker calls, in the text that it shows to TypeScript. */
export interface Checks {
  scope<W>(wrapper: W): Verdict<WantedScope<NeedsOf<W>>>;
  argument<W, Index extends number, Actual>(
    wrapper: W,
    index: Index,
    actual: Actual,
  ): Verdict<WantedArgument<NeedsOf<W>, Index, Actual>>;
  /** A verdict that waits for a type parameter fits only the second overload, which takes anything. */
  demand<Wanted extends [unknown]>(verdict: Wanted): { value: Wanted[0] };
  demand(verdict: unknown): { value: unknown };
}
