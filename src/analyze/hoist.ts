// Declares a scope's variables before its code is walked, as the engine does.
import type * as t from '@babel/types';
import { bindImport, bindRequire, importsMacro } from './imports.js';
import { bindOtherMacro, isOtherMacro } from './other-macros.js';
import type { Slots } from './path.js';
import type { Frame, Variable } from './scope.js';
import type { State } from './state.js';
import { boundBy, isErased, unwrap } from './syntax.js';

/** The keys under which a statement holds statements, or a `var` declaration. */
const NESTED: Partial<Record<t.Node['type'], readonly string[]>> = {
  BlockStatement: ['body'],
  CatchClause: ['body'],
  DoWhileStatement: ['body'],
  ForInStatement: ['left', 'body'],
  ForOfStatement: ['left', 'body'],
  ForStatement: ['init', 'body'],
  IfStatement: ['consequent', 'alternate'],
  LabeledStatement: ['body'],
  SwitchCase: ['consequent'],
  SwitchStatement: ['cases'],
  TryStatement: ['block', 'handler', 'finalizer'],
  WhileStatement: ['body'],
  WithStatement: ['body'],
};

/** Babel 8 gives `namespace A.B` one qualified name. */
function leftmost(name: t.Node): t.Node {
  return name.type === 'TSQualifiedName' ? leftmost(name.left) : name;
}

function declaresLexically(node: t.Node | null | undefined, name: string): boolean {
  if (node?.type === 'ClassDeclaration') return node.id?.name === name;
  if (node?.type !== 'VariableDeclaration' || node.kind === 'var') return false;
  return node.declarations.some(({ id }) => boundBy(id).some((each) => each.name === name));
}

/** Whether a statement keeps a function of this name, somewhere inside it, from being a `var`. */
function blocks(node: t.Node, name: string): boolean {
  switch (node.type) {
    case 'BlockStatement':
      return node.body.some((each) => declaresLexically(each, name));
    case 'SwitchStatement':
      return node.cases.some(({ consequent }) =>
        consequent.some((each) => declaresLexically(each, name)),
      );
    case 'ForStatement':
      return declaresLexically(node.init, name);
    case 'ForInStatement':
    case 'ForOfStatement':
      return declaresLexically(node.left, name);
    case 'CatchClause':
      return (
        node.param?.type !== 'Identifier' &&
        boundBy(node.param ?? null).some((each) => each.name === name)
      );
    default:
      return false;
  }
}

class Hoister {
  position = 0;
  private readonly enclosing: t.Node[] = [];
  readonly declarators: t.VariableDeclarator[] = [];

  constructor(
    private readonly state: State,
    private readonly frame: Frame | undefined,
  ) {}

  /** What a statement declares in the block where it stands, `var` apart. */
  lexical(node: t.Node): void {
    if (isErased(node)) return;
    switch (node.type) {
      case 'VariableDeclaration':
        if (node.kind !== 'var') this.variables(node);
        break;
      case 'FunctionDeclaration':
        // A function replaces a parameter or `var` of its name, so the variable moves with it.
        if (node.id) this.declare(node.id).position = this.position;
        break;
      case 'ClassDeclaration':
      case 'EnumDeclaration':
      case 'TSEnumDeclaration':
      case 'TSImportEqualsDeclaration':
      case 'TSModuleDeclaration': {
        const id = node.id && leftmost(node.id);
        if (id?.type === 'Identifier') this.declare(id);
        break;
      }
      case 'ImportDeclaration':
        for (const specifier of node.specifiers) {
          if (isErased(specifier)) continue;
          const variable = this.declare(specifier.local);
          if (isOtherMacro(node.source.value)) variable.isOtherMacro = true;
        }
        break;
      case 'ExportDefaultDeclaration':
      case 'ExportNamedDeclaration':
        if (node.declaration) this.lexical(node.declaration);
        break;
      case 'LabeledStatement':
        this.lexical(node.body);
    }
  }

  /** What a statement, at any depth, declares in its function. */
  vars(node: t.Node): void {
    if (node.type === 'VariableDeclaration') {
      if (node.kind === 'var' && !node.declare) this.variables(node);
    } else if (node.type === 'FunctionDeclaration') {
      // In sloppy code, a plain function in a block is also a `var`.
      const hoists = !this.state.place.scope.strict && !node.async && !node.generator;
      const { id } = node;
      if (!id || !hoists || this.enclosing.length === 0) return;
      this.state.result.blockFunctions.add(id.name);
      if (!this.enclosing.some((each) => blocks(each, id.name))) this.declare(id);
    } else if (node.type === 'ExportNamedDeclaration') {
      if (node.declaration) this.vars(node.declaration);
    } else {
      this.enclosing.push(node);
      for (const key of NESTED[node.type] ?? []) {
        const slot = (node as unknown as Slots)[key];
        for (const child of Array.isArray(slot) ? slot : [slot]) if (child) this.vars(child);
      }
      this.enclosing.pop();
    }
  }

  private declare(id: t.Identifier): Variable {
    this.state.noteName(id.name);
    return this.state.place.scope.declare(id, this.frame, this.position);
  }

  private variables({ declarations }: t.VariableDeclaration): void {
    for (const declarator of declarations) {
      const init = declarator.init && unwrap(declarator.init).type;
      const mayBeLive = init === 'CallExpression' && declarator.id.type === 'ObjectPattern';
      if (init === 'CallExpression' || init === 'MemberExpression') {
        this.declarators.push(declarator);
      }
      for (const id of boundBy(declarator.id)) {
        const variable = this.declare(id);
        if (mayBeLive) variable.references ??= [];
      }
    }
  }
}

/**
 * Declares in the current scope what the statements declare. A `function` scope takes `var`s too,
 * and `frame` is given when it is the body of a real function.
 */
export function hoist(
  state: State,
  statements: readonly t.Node[],
  kind: 'block' | 'function',
  frame?: Frame,
): void {
  const hoister = new Hoister(state, frame);
  for (const statement of statements) {
    hoister.lexical(statement);
    if (kind === 'function') hoister.vars(statement);
    hoister.position++;
  }
  for (const statement of statements) {
    if (importsMacro(statement) && !isErased(statement)) bindImport(state, statement);
  }
  for (const declarator of hoister.declarators) {
    bindRequire(state, declarator);
    bindOtherMacro(state, declarator);
  }
}
