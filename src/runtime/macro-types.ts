import type { Checks } from './need-types.js';
import type { AnyWrapper, ProbedWrapper, ScopeOf } from './scope-types.js';

export type { AnyWrapper, ScopeOf };

/** The names that a list may hold for a scope. */
export type Names<Scope> = readonly (keyof Scope & string)[];

/** Fits classes and members, as a standard or a legacy decorator. */
type Decorator = (target: unknown, context?: unknown, descriptor?: unknown) => void;

/** A function, a class or an object literal. An array is a list of names. */
export type Target = object & { readonly [Symbol.unscopables]?: never };

export interface Live {
  /** Connects the listed names in `target` to the properties of `object`. */
  <Scope extends object, T extends Target>(object: Scope, names: Names<Scope>, target: T): T;
  /** As a decorator, with a list. */
  <Scope extends object>(object: Scope, names: Names<Scope>): Decorator;
  /** Connects the literal's keys, or the free variables of `target`, to the object's properties. */
  <Scope extends object, T extends Target>(object: Scope, target: T): T;
  /** `let { x } = inject.live(object)` declares live names. Also a decorator. */
  <Scope extends object>(object: Scope): Scope & Decorator;
}

/** `inject.around(wrapper)` is the scope in a declaration, and a decorator after an `@`. */
export type Declared<Scope> = unknown extends Scope
  ? Scope & Decorator
  : [Scope] extends [void]
    ? Decorator
    : (Scope & Decorator) | Extract<Scope, null | undefined>;

export interface Around {
  /** Runs each call of `target` through `wrapper`, which supplies the listed names. */
  <W extends AnyWrapper, T extends Target>(wrapper: W, names: Names<ScopeOf<W>>, target: T): T;
  /** As a decorator, with a list. */
  <W extends AnyWrapper>(wrapper: W, names: Names<ScopeOf<W>>): Decorator;
  /** Runs each call of `target` through `wrapper`, which supplies its free variables. */
  <T extends Target>(wrapper: AnyWrapper, target: T): T;
  /** `const { db } = inject.around(wrapper)` wraps the rest of a function. Also a decorator. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a bare `run()` has no names to carry
  <W extends ProbedWrapper<any, any>>(wrapper: W): Declared<ScopeOf<W>>;
  <W extends AnyWrapper>(wrapper: W): Declared<ScopeOf<W>>;
  /** Only for `inject-macro check`. It never exists. */
  readonly '~checks'?: Checks;
}

export interface Inject {
  /** Declares the listed keys of `scope` as variables around `target`. */
  <Scope extends object, T extends Target>(scope: Scope, names: Names<Scope>, target: T): T;
  /** As a decorator, with a list. */
  <Scope extends object>(scope: Scope, names: Names<Scope>): Decorator;
  /** Declares the literal's keys, or the free variables of `target`, as variables around it. */
  <Scope extends object, T extends Target>(scope: Scope, target: T): T;
  /** As a decorator. */
  <Scope extends object>(scope: Scope): Decorator;
  readonly live: Live;
  readonly around: Around;
}

export type Selection =
  | { readonly only?: readonly string[]; readonly exclude?: never }
  | { readonly exclude: readonly string[]; readonly only?: never };

/** The enclosing function's parameters, by name, with their current values. */
export type Parameters = (options?: Selection) => Record<string, unknown>;

/** Assigns each of the enclosing function's parameters to the field of its name. */
export type AssignParameters = (options?: Selection) => void;
