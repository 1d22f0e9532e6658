// Writes a tree as parts: the user's own text for each node that was parsed, and new text for the
// few kinds of node that the expander makes. New text has no line break.
import type * as t from '@babel/types';
import { contains } from '../../analyze/search.js';
import { types } from '../babel-parts.js';
import { changesIn, isSwap, lacksSemicolon } from './changes.js';
import { isPrimary, needsParentheses, opensAsStatement, type Swap } from './grouping.js';
import type { Part } from './output.js';
import { isWritten, type Written } from './snapshot.js';
import type { Source } from './source.js';

type Item = string | t.Node | null | undefined | false | Item[];

/** The nodes in which a line break means nothing. */
const DATA =
  /^(Identifier|ObjectProperty|SpreadElement|(Boolean|Null|Numeric|String)Literal|(Array|Call|Member|New|Object)Expression)$/;

function isMultilineData(source: Source, node: Written): boolean {
  const isMultiline = (each: t.Node): boolean => source.breaksLine(each.start ?? 0, each.end ?? 0);
  const isCode = (each: t.Node): boolean =>
    !DATA.test(each.type) || (each.type === 'StringLiteral' && isMultiline(each));
  return !contains(types.VISITOR_KEYS, node, isCode) && isMultiline(node);
}

function list(nodes: readonly Item[], separator = ', '): Item[] {
  return nodes.map((node, index) => (index > 0 ? [separator, node] : node));
}

function primary(node: t.Node): Item {
  return isPrimary(node) ? node : ['(', node, ')'];
}

function operand(node: t.Node): Item {
  return node.type.endsWith('Literal') ? node : primary(node);
}

/** An expression at the start of a statement, or of an arrow's body. */
function leading(node: t.Node, isStatement: boolean): Item {
  return opensAsStatement(node, isStatement) ? ['(', node, ')'] : node;
}

function braces(nodes: readonly Item[], separator?: string): Item {
  return nodes.length > 0 ? ['{ ', list(nodes, separator), ' }'] : '{}';
}

/** The text of a generated node, with its children in their places. */
function spell(node: t.Node): Item {
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return node.name;
    case 'PrivateName':
      return ['#', node.id];
    case 'BooleanLiteral':
    case 'DirectiveLiteral':
    case 'NumericLiteral':
    case 'StringLiteral':
      return JSON.stringify(node.value).replace(
        /[\u2028\u2029]/g,
        (it) => `\\u${it.charCodeAt(0).toString(16)}`,
      );
    case 'NullLiteral':
      return 'null';
    case 'ThisExpression':
      return 'this';
    case 'ArrayExpression':
      return ['[', list(node.elements), ']'];
    case 'ObjectExpression':
    case 'ObjectPattern':
      return braces(node.properties);
    case 'ObjectProperty':
      if (node.shorthand) return node.value;
      return [node.computed ? ['[', node.key, ']'] : node.key, ': ', node.value];
    case 'ObjectMethod':
      return [node.kind, ' ', node.key, '() ', node.body];
    case 'RestElement':
    case 'SpreadElement':
      return ['...', node.argument];
    case 'MemberExpression':
      return [
        primary(node.object),
        node.computed ? ['[', node.property, ']'] : ['.', node.property],
      ];
    case 'JSXMemberExpression':
      return [node.object, '.', node.property];
    case 'JSXExpressionContainer':
      return ['{', node.expression, '}'];
    case 'CallExpression':
      return [primary(node.callee), '(', list(node.arguments), ')'];
    case 'ImportExpression':
      return ['import(', node.source, ')'];
    case 'ArrowFunctionExpression':
      return [node.async && 'async ', '(', list(node.params), ') => ', leading(node.body, false)];
    case 'FunctionExpression':
      return [node.async && 'async ', 'function', node.generator && '*', ' () ', node.body];
    case 'AssignmentExpression':
      return [node.left, ` ${node.operator} `, node.right];
    case 'SequenceExpression':
      return ['(', list(node.expressions), ')'];
    case 'UnaryExpression':
      return [node.operator, ' ', operand(node.argument)];
    case 'AwaitExpression':
      return ['await ', operand(node.argument)];
    case 'YieldExpression':
      return ['yield* ', node.argument];
    case 'Directive':
      return [node.value, ';'];
    case 'EmptyStatement':
      return ';';
    case 'ExpressionStatement':
      return [leading(node.expression, true), ';'];
    case 'ReturnStatement':
      return ['return ', node.argument, ';'];
    case 'BlockStatement':
      return braces([...node.directives, ...node.body], ' ');
    case 'VariableDeclaration':
      return [node.kind, ' ', list(node.declarations), ';'];
    case 'VariableDeclarator':
      return [node.id, node.init && [' = ', node.init]];
    case 'ImportDeclaration':
      return ['import ', braces(node.specifiers), ' from ', node.source, ';'];
    case 'ImportSpecifier':
      return [node.imported, ' as ', node.local];
    case 'ExportNamedDeclaration':
      return ['export ', braces(node.specifiers), ';'];
    case 'ExportSpecifier':
      return [node.local, ' as ', node.exported];
    default:
      throw new Error(`inject.macro: there is no text for a generated ${node.type}.`);
  }
}

class Printer {
  readonly parts: Part[] = [];
  private readonly starts = new Map<t.Node, number>();

  constructor(private readonly source: Source) {}

  write(item: Item): void {
    if (!item) return;
    if (typeof item === 'string') this.parts.push({ text: item, tight: item === 'return ' });
    else if (Array.isArray(item)) for (const each of item) this.write(each);
    else if (isWritten(item)) this.written(item);
    else this.generated(item);
  }

  private generated(node: t.Node): void {
    // A function or a statement that stands for the user's comes straight after its comments.
    if (node.loc && /^(ArrowFunctionExpression|ExpressionStatement)$/.test(node.type))
      this.parts.push({ until: node.loc.start.index });
    if (node.loc) this.parts.push({ origin: node.loc.start.index });
    this.write([node.leadingComments?.map(({ value }) => `/*${value}*/ `), spell(node)]);
  }

  private copy(start: number, end: number): void {
    if (start < end) this.parts.push({ start, end });
  }

  /** Leaves the line breaks out. They are put back where they were, even if the code has moved. */
  private copyFlat(start: number, end: number): void {
    let position = start;
    for (const [from, to] of this.source.breaksIn(start, end)) {
      this.copy(position, from);
      this.write(' ');
      position = to;
    }
    this.copy(position, end);
  }

  private written(node: Written): void {
    const changes = changesIn(this.source, node, this.starts);
    if (changes.length === 0 && isMultilineData(this.source, node))
      return this.copyFlat(node.start, node.end);
    let position = this.starts.get(node) ?? node.start;
    this.parts.push({ until: position });
    for (const { start, end, content } of changes) {
      this.copy(position, start);
      for (const each of content) {
        if (isSwap(each)) this.swap(each);
        else this.write(each);
      }
      position = end;
    }
    this.copy(position, node.end);
    // It has left its neighbours, which may have ended it.
    if (
      /Statement$|Declaration$|^Directive$|^TypeAlias$/.test(node.type) &&
      lacksSemicolon(this.source, node)
    )
      this.write(';');
  }

  private swap(swap: Swap): void {
    const isEnclosed = needsParentheses(swap, this.source);
    this.write([isEnclosed && '(', swap.node]);
    this.parts.push({ until: swap.old.end });
    this.write(isEnclosed && ')');
  }
}

export function print(source: Source, program: t.Program): Part[] {
  const printer = new Printer(source);
  printer.write(Object.assign(program, { start: 0, end: source.text.length }));
  return printer.parts;
}
