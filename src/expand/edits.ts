import type * as t from '@babel/types';
import { parentOf, type Path, type Slots } from '../analyze/path.js';
import { at, type Types } from './build.js';

export function replace(path: Path, node: t.Node | null): void {
  const slots = parentOf(path).node as unknown as Slots;
  const slot = slots[path.key];
  if (Array.isArray(slot)) slot[path.index] = node;
  else slots[path.key] = node;
}

/** As `replace`, for a macro call whose place and comments go to what it becomes. */
export function supplant(types: Types, path: Path, node: t.Node): void {
  replace(path, types.inheritsComments(at(path.node, node), path.node));
}

/** Such a statement does nothing, but would be a directive if it came to stand first. */
export function isLoneString(node: t.Node): boolean {
  return node.type === 'ExpressionStatement' && node.expression.type === 'StringLiteral';
}

type Block =
  | t.ArrowFunctionExpression
  | t.BlockStatement
  | t.Program
  | t.StaticBlock
  | t.TSModuleBlock
  | t.Loop;

/**
 * Changes that would shift the positions in a list. They wait until no path into that list is
 * needed any more, and are then made in one pass, which keeps a file of many macros linear.
 */
export class Edits {
  private readonly splices = new Map<t.Node[], Map<number, t.Node[]>>();
  private readonly befores = new Map<t.Node[], Map<number, t.Node[]>>();
  private readonly prologues = new Map<Block, t.Statement[]>();

  constructor(private readonly t: Types) {}

  /** Puts any number of nodes in the place of a statement, a declarator or a decorator. */
  splice(path: Path, nodes: t.Node[]): void {
    const list = (parentOf(path).node as unknown as Slots)[path.key];
    if (!Array.isArray(list)) {
      return replace(path, this.t.blockStatement(nodes as t.Statement[]));
    }
    const splices = this.splices.get(list as t.Node[]) ?? new Map<number, t.Node[]>();
    this.splices.set(list as t.Node[], splices.set(path.index, nodes));
  }

  /** Puts statements above one in a list, and above its comments. The last to come stand first. */
  insertBefore(path: Path, nodes: t.Statement[]): void {
    const list = (parentOf(path).node as unknown as Slots)[path.key] as t.Node[];
    const befores = this.befores.get(list) ?? new Map<number, t.Node[]>();
    this.befores.set(list, befores.set(path.index, [...nodes, ...(befores.get(path.index) ?? [])]));
    if (!this.splices.has(list)) this.splices.set(list, new Map());
  }

  /** Adds a statement to the start of a block, or of the body of an arrow or a loop. */
  prepend(block: Block, statement: t.Statement): void {
    const prologue = this.prologues.get(block);
    if (prologue) prologue.push(statement);
    else this.prologues.set(block, [statement]);
  }

  prependToBody(node: t.Function, statement: t.Statement): void {
    const block = node.body.type === 'BlockStatement' ? node.body : node;
    this.prepend(block as Block, statement);
  }

  /** Applies the splices of one list, in place. */
  settle(list: t.Node[]): void {
    const splices = this.splices.get(list);
    if (!splices) return;
    this.splices.delete(list);
    const befores = this.befores.get(list);
    // The comments of a removed node go to the next one: they may be pragmas or a licence.
    let orphans: t.Comment[] = [];
    for (const [index, node] of list.splice(0).entries()) {
      const replacements =
        splices.get(index) ?? (list.length === 0 && isLoneString(node) ? [] : [node]);
      if (!replacements.includes(node) && node.leadingComments) {
        orphans = [...orphans, ...node.leadingComments];
        node.leadingComments = null;
      }
      const nodes = [...(befores?.get(index) ?? []), ...replacements];
      const [first] = nodes;
      // Babel also hangs a node's comments on the one before, and prints each where it first meets it.
      const previous = list.at(-1);
      if (first && first !== node && previous?.trailingComments) {
        previous.trailingComments = previous.trailingComments.filter(
          ({ loc }) => loc?.start.line === previous.loc?.end.line,
        );
      }
      if (first && orphans.length > 0) {
        first.leadingComments = [...orphans, ...(first.leadingComments ?? [])];
        orphans = [];
      }
      for (const each of nodes) list.push(each);
    }
  }

  finish(): void {
    for (const list of this.splices.keys()) this.settle(list);
    for (const [block, prologue] of this.prologues) {
      if (block.type === 'ArrowFunctionExpression') bodyOf(this.t, block).body.unshift(...prologue);
      else if (this.t.isLoop(block)) block.body = this.t.blockStatement([...prologue, block.body]);
      else block.body.unshift(...prologue);
    }
  }
}

/** A function's block. An arrow that has an expression for its body is given one. */
export function bodyOf(types: Types, node: t.Function): t.BlockStatement {
  if (node.body.type !== 'BlockStatement') {
    node.body = types.blockStatement([at(node.body, types.returnStatement(node.body))]);
    if (node.type === 'ArrowFunctionExpression') node.expression = false;
  }
  return node.body;
}

/** The nearest block in which a variable can be declared for use at `path`. */
export function blockAround(path: Path): Block {
  const parent = parentOf(path);
  switch (parent.node.type) {
    case 'BlockStatement':
    case 'Program':
    case 'StaticBlock':
    case 'TSModuleBlock':
      return parent.node;
    case 'ArrowFunctionExpression':
    case 'DoWhileStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'ForStatement':
    case 'WhileStatement':
      return path.key === 'body' ? parent.node : blockAround(parent);
    default:
      return blockAround(parent);
  }
}
