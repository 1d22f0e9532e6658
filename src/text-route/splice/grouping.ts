// Where an expression needs parentheses to stay one operand, by its precedence and its position.
import type * as t from '@babel/types';
import type { Slots } from '../../analyze/path.js';
import { types } from '../babel-parts.js';
import { isWritten, type Written } from './snapshot.js';
import type { Source } from './source.js';

/** A node in the place of another, which the text around it has to go on fitting. */
export interface Swap {
  readonly node: t.Node;
  readonly old: Written;
  readonly parent: t.Node;
  readonly key: string;
  /** Whether the callee of a `new` starts with it, so that a call in it would end that callee. */
  readonly followsNew: boolean;
}

/** The slots that take any expression but a sequence, and after which a line may break. */
const OPEN_SLOTS: ReadonlySet<string> = new Set([
  'ArrayExpression.elements',
  'AssignmentExpression.right',
  'AssignmentPattern.right',
  'CallExpression.arguments',
  'ClassProperty.value',
  'JSXExpressionContainer.expression',
  'NewExpression.arguments',
  'ObjectProperty.value',
  'ParenthesizedExpression.expression',
  'ReturnStatement.argument',
  'VariableDeclarator.init',
]);

/** The key of the child with which an expression's text starts. */
const FIRST_CHILD: Partial<Record<t.Node['type'], string>> = {
  AssignmentExpression: 'left',
  BinaryExpression: 'left',
  CallExpression: 'callee',
  ConditionalExpression: 'test',
  LogicalExpression: 'left',
  MemberExpression: 'object',
  OptionalCallExpression: 'callee',
  OptionalMemberExpression: 'object',
  TaggedTemplateExpression: 'tag',
  TSAsExpression: 'expression',
  TSInstantiationExpression: 'expression',
  TSNonNullExpression: 'expression',
  TSSatisfiesExpression: 'expression',
};

const PRIMARY = /^(Identifier|(Call|Member|Parenthesized|Array|This)Expression)$/;

/** Whether an expression can stand before a `.` or a `(`. */
export function isPrimary(node: t.Node): boolean {
  return PRIMARY.test(node.type);
}

/** A node, and those inside it whose text starts where its own does. */
function leftEdge(outermost: t.Node): t.Node[] {
  const edge = [outermost];
  for (const node of edge) {
    const key = FIRST_CHILD[node.type];
    const child = key && ((node as unknown as Slots)[key] as t.Node);
    // Under a generated node, any other child gets parentheses.
    if (child && (isWritten(node) || key === 'left' || isPrimary(child))) edge.push(child);
  }
  return edge;
}

/** Whether a statement or an arrow's body that starts with it would be a block or a declaration. */
export function opensAsStatement(node: t.Node, isStatement: boolean): boolean {
  const { type } = leftEdge(node).at(-1) as t.Node;
  return /^Object/.test(type) || (isStatement && /^(Class|Function)Expression$/.test(type));
}

/** Whether the new text starts with a name, and so with no parenthesis. */
export function opensWithName({ node }: Swap): boolean {
  return isPrimary(node) && leftEdge(node).at(-1)?.type === 'Identifier';
}

/** Whether the child under a key comes straight after a `new`, given whether its parent does. */
export function childFollowsNew(parent: t.Node, key: string, followsNew: boolean): boolean {
  if (parent.type === 'NewExpression') return key === 'callee';
  return followsNew && FIRST_CHILD[parent.type] === key;
}

/** Whether a new expression could be misread in the place of an old one. */
export function needsParentheses(swap: Swap, source: Source): boolean {
  const { node, old, parent, key } = swap;
  if (!types.isExpression(node)) return false;
  if (
    OPEN_SLOTS.has(`${parent.type}.${key}`) ||
    (/^(key|left|id)$/.test(key) && !/^(Binary|Logical)/.test(parent.type))
  )
    return false;
  if (swap.followsNew && leftEdge(node).some(({ type }) => type === 'CallExpression')) return true;
  const isOperand = isPrimary(node) || node.type === 'SequenceExpression';
  // What was dropped from the old one is put back inside, where a line may break.
  return !isOperand || opensAsStatement(node, true) || source.hasTrivia(old.start, old.end);
}
