// What a name means at each place, and the function that each variable belongs to.
import type * as t from '@babel/types';
import type {
  AroundDeclaration,
  InjectedName,
  Macro,
  Reference,
  ScopeSite,
  Wrapping,
} from './model.js';
import type { Path } from './path.js';

/** `module` is the result of `require`, and `namespace` that of `import * as`. */
export type MacroValue = Macro | 'module' | 'namespace';

export interface Variable {
  readonly kind: 'variable';
  /** Set for a variable of a function's top level. */
  readonly frame: Frame | undefined;
  /** The statement of the function's body that the variable belongs to; -1 for a parameter. */
  position: number;
  /** For a parameter: the last statement that assigns to it. */
  assignedAt?: number;
  /** For a parameter: the first statement with a function or class member that reads it. */
  capturedAt?: number;
  /** For a parameter: the first with one that assigns to it. */
  managedAt?: number;
  /** Set when the variable is imported from the macro module. */
  macro?: MacroValue;
  isOtherMacro?: boolean;
  /** Collected only for variables that may be live names. */
  references?: Reference[];
}

export interface Injected {
  readonly kind: 'injected';
  readonly scope: SiteScope;
  readonly name: InjectedName;
}

export type Binding = Variable | Injected;

export class Scope {
  readonly bindings = new Map<string, Binding>();

  constructor(
    readonly parent: Scope | undefined,
    readonly strict: boolean = parent?.strict ?? false,
  ) {}

  lookup(name: string): Binding | undefined {
    let binding = this.bindings.get(name);
    for (let scope = this.parent; scope && !binding; scope = scope.parent) {
      binding = scope.bindings.get(name);
    }
    return binding;
  }

  declare({ name }: Pick<t.Identifier, 'name'>, frame?: Frame, position = -1): Variable {
    const known = this.bindings.get(name);
    if (known?.kind === 'variable') {
      if (frame?.body && known.position === -1) frame.redeclaresParameter = true;
      return known;
    }
    const variable: Variable = { kind: 'variable', frame, position };
    this.bindings.set(name, variable);
    return variable;
  }
}

/** The names that a site gives to its target. */
export class SiteScope extends Scope {
  /** For `inject.around`: set while the walk is in the body of a function that it wraps. */
  wrapping: Wrapping | undefined;
  isEvaluatedOnce = false;
  /** The scope of `site.outer`. */
  outer: SiteScope | undefined;

  constructor(
    parent: Scope,
    readonly site: ScopeSite,
    /** Whether uses of the names are compiled to something other than the same identifier. */
    readonly rewrites: boolean,
  ) {
    super(parent);
    for (const name of site.names.values()) this.add(name);
  }

  /** Of this site and its outer ones, the first that wraps the code being walked. */
  get wrapper(): SiteScope | undefined {
    return this.wrapping ? this : this.outer?.wrapper;
  }

  add(name: InjectedName): Injected {
    const binding: Injected = { kind: 'injected', scope: this, name };
    this.site.names.set(name.name, name);
    this.bindings.set(name.name, binding);
    return binding;
  }
}

/** The state of the walk inside one function. */
export class Frame {
  /**
   * The statement of the body that is being walked: -1 in the parameters, and half a statement
   * earlier in the wrapper of an around declaration.
   */
  position = -1;
  /** The scope of the body, once the walk has reached it. */
  body: Scope | undefined;
  calledSuper = false;
  redeclaresParameter = false;
  /** Whether it uses `arguments` or a parameter macro, which reach parameters without their names. */
  capturesParameters = false;
  readonly wrappings: Wrapping[] = [];
  readonly declarations: AroundDeclaration[] = [];
  readonly argumentsUses: Reference[] = [];
  /** Uses of a variable that belongs to a later statement. */
  readonly earlyUses: { node: t.Node; name: string; position: number; variable: Variable }[] = [];
  readonly vars: { path: Path<t.VariableDeclaration>; position: number }[] = [];

  constructor(
    readonly path: Path<t.Function>,
    readonly isServerFunction: boolean,
  ) {}

  /** Which part of the function a position is in. See `SharedVar`. */
  partAt(position: number): number {
    if (position === -1) return this.wrappings.length > 0 ? 0 : 1;
    return 1 + this.declarations.filter(({ statement }) => statement.index <= position).length;
  }

  /** Whether the code being walked is moved into a wrapper's `run`. */
  get isMoved(): boolean {
    return this.body !== undefined && this.wrappings.length + this.declarations.length > 0;
  }
}
