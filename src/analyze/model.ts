// What the analysis finds. The expander, the type checker and the linter all read this.
import type * as t from '@babel/types';
import type { Message } from '../language/messages.js';
import type { Path } from './path.js';
import type { Field } from './syntax.js';

export type Form = 'inject' | 'inject.live' | 'inject.around';
export type ParametersMacro = 'parameters' | 'assignParameters';
export type Macro = Form | ParametersMacro;

export type Reference = Path<t.Identifier | t.JSXIdentifier>;

export interface CompileError extends Message {
  readonly node: t.Node;
}

export interface InjectedName {
  readonly name: string;
  readonly origin: 'key' | 'list' | 'inferred';
  /** The key or list entry that writes the name out, or its first use when it is inferred. */
  readonly node: t.Node;
  readonly references: Reference[];
}

/** A call or a decorator that gives names to a target. */
export interface ScopeSite {
  readonly form: Form;
  readonly path: Path<t.CallExpression>;
  /** The function, class, object literal or class member, behind any nested macro calls. */
  readonly target: t.Node;
  readonly names: Map<string, InjectedName>;
  /** `literal`: the keys of a plain object literal. `inferred`: written keys and free variables. */
  readonly source: 'literal' | 'list' | 'inferred';
  /** The target's function-valued instance fields. */
  readonly fields: Field[];
  /** Whether its variables are declared outside the target, with no closure around it. */
  isHoisted: boolean;
  /** For an `inject.around` that infers inside another that does: that other one. */
  readonly outer: ScopeSite | undefined;
}

export interface CallStep {
  readonly kind: 'call';
  readonly site: ScopeSite;
}

/** A class with macro decorators. Sites are in source order, the class's own first. */
export interface ClassStep {
  readonly kind: 'class';
  readonly path: Path<t.Class>;
  readonly sites: ScopeSite[];
}

export interface LiveName {
  readonly key: string;
  readonly id: t.Identifier;
  readonly references: Reference[];
}

/** `let { x } = inject.live(object)` */
export interface LiveStep {
  readonly kind: 'live';
  readonly path: Path<t.CallExpression>;
  readonly declarator: Path<t.VariableDeclarator>;
  readonly names: LiveName[];
}

/** An `inject.around` call or decorator, as it applies to one function. */
export interface Wrapping {
  readonly site: ScopeSite;
  /** The site's names that this function uses. */
  readonly used: Set<string>;
  /** The next wrapper that may supply an inferred name, when this one does not. */
  readonly outer: Wrapping | undefined;
}

/** `const pattern = inject.around(wrapper)`, or the bare call. */
export interface AroundDeclaration {
  readonly path: Path<t.CallExpression>;
  readonly statement: Path<t.VariableDeclaration | t.ExpressionStatement>;
}

/**
 * A `var` statement that declares again what an earlier part of the function has declared.
 * Part 0 is the parameters, part 1 the body up to the first around declaration, and so on.
 */
export interface SharedVar {
  readonly path: Path<t.VariableDeclaration>;
  /** For each of its names, the part that owns the variable. */
  readonly homes: Map<string, number>;
}

/** A parameter that the wrapped code assigns to, and that each `run` has to start afresh. */
export interface AssignedParameter {
  readonly name: string;
  /** Whether code outside `run` may use it while the body runs, and would not see a copy. */
  readonly isCaptured: boolean;
  /**
   * The first part of the body with a function that assigns to it, as a wrapper may for its next `run`.
   * Wrappers in that part, and in later ones, leave it as it is.
   */
  readonly managedIn: number;
}

/** A function whose body runs through wrappers. Both lists have the outermost first. */
export interface AroundStep {
  readonly kind: 'around';
  readonly path: Path<t.Function>;
  readonly wrappings: Wrapping[];
  readonly declarations: AroundDeclaration[];
  readonly sharedVars: SharedVar[];
  /** A generator's uses of `arguments`, which would be another object where the body goes. */
  readonly argumentsUses: Reference[];
  /** The names for `call.parameters`, unless React Compiler has renamed them. */
  readonly parameters: string[] | undefined;
  readonly assigned: AssignedParameter[];
  readonly isServerFunction: boolean;
  /** Whether the body has a `var` or a function of a parameter's name. */
  readonly redeclaresParameter: boolean;
}

export interface Parameter {
  readonly name: string;
  /** Whether the name means something else where the macro stands. */
  readonly shadowed: boolean;
  /** Whether `assignParameters` writes `this.#name`. */
  readonly isPrivate: boolean;
}

export interface ParametersStep {
  readonly kind: 'parameters';
  readonly macro: ParametersMacro;
  readonly path: Path<t.CallExpression>;
  readonly owner: Path<t.Function>;
  readonly parameters: Parameter[];
}

export type Step = CallStep | ClassStep | LiveStep | AroundStep | ParametersStep;

export type MacroImport = Path<
  t.ImportDeclaration | t.TSImportEqualsDeclaration | t.VariableDeclarator
>;

export interface Analysis {
  readonly program: Path<t.Program>;
  readonly imports: MacroImport[];
  /** Every use of a macro, each after those that it contains. */
  readonly steps: Step[];
  /** In source order. With any error the steps are partial, and must not be expanded. */
  readonly errors: CompileError[];
  /** The file's names that start with `_` or have a `$`, which generated names must avoid. */
  readonly takenNames: Set<string>;
  /** The text of each statement that was not walked, whose names `takenNames` may lack. */
  readonly skipped: string[];
  /** The identifiers that mean another macro. */
  readonly otherMacros: Set<t.Node>;
  /** The functions that sloppy code declares in blocks. Only a lexical variable stops them hoisting. */
  readonly blockFunctions: Set<string>;
}
