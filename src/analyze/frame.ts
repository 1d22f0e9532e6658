import type * as t from '@babel/types';
import type { AroundDeclaration, Reference, Wrapping } from './model.js';
import type { Path } from './path.js';
import type { Scope, Variable } from './scope.js';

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
