// Questions about the shape of the tree that need no knowledge of scopes.
import type * as t from '@babel/types';
import { HOOK } from '../language/words.js';
import { parentOf, type Path } from './path.js';

export type InlineFunction = t.FunctionExpression | t.ArrowFunctionExpression;
export type Field = t.ClassProperty | t.ClassPrivateProperty;
export type Member =
  | Field
  | t.ClassAccessorProperty
  | t.ClassMethod
  | t.ClassPrivateMethod
  | t.ObjectMethod
  | t.ObjectProperty;

/** The expression inside parentheses, a type cast or a coverage counter. */
function contentOf(node: t.Node): t.Node | undefined {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'TypeCastExpression':
      return node.expression;
    case 'SequenceExpression': {
      // Istanbul's `(cov().s[0]++, value)`, when it has run before a macro that is in a preset.
      const [counter, value, more] = node.expressions;
      const counted = counter?.type === 'UpdateExpression' && !counter.loc && value?.loc && !more;
      return counted ? value : undefined;
    }
    default:
      return undefined;
  }
}

export function unwrap(node: t.Node): t.Node {
  const content = contentOf(node);
  return content ? unwrap(content) : node;
}

/** The reverse of `unwrap`: the outermost transparent wrapper around a path. */
export function withWrappers(path: Path): Path {
  return path.parent && contentOf(path.parent.node) === path.node
    ? withWrappers(path.parent)
    : path;
}

export function isInlineFunction(node: t.Node): node is InlineFunction {
  return node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression';
}

export function isField(node: t.Node): node is Field {
  return node.type === 'ClassProperty' || node.type === 'ClassPrivateProperty';
}

export function isMethod(
  node: t.Node,
): node is t.ClassMethod | t.ClassPrivateMethod | t.ObjectMethod {
  return (
    node.type === 'ClassMethod' ||
    node.type === 'ClassPrivateMethod' ||
    node.type === 'ObjectMethod'
  );
}

export function isClass(node: t.Node): node is t.Class {
  return node.type === 'ClassExpression' || node.type === 'ClassDeclaration';
}

/** `useState()` or `React.useState()` */
export function isHookCall(node: t.Node): boolean {
  if (node.type !== 'CallExpression') return false;
  const name = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee;
  return name.type === 'Identifier' && HOOK.test(name.name);
}

/** JSX, a call of a hook, or the directive that asks for React Compiler. */
export function isReactCode(node: t.Node): boolean {
  if (node.type === 'DirectiveLiteral') return node.value === 'use memo';
  return node.type === 'JSXElement' || node.type === 'JSXFragment' || isHookCall(node);
}

export function stringOf(wrapped: t.Node | null | undefined): string | undefined {
  const node = wrapped && unwrap(wrapped);
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

export function isComputed(member: Member): boolean {
  return 'computed' in member && member.computed === true;
}

/** A member's key as written, `#` included, or nothing when it is computed. */
export function keyOf(member: Member): string | undefined {
  const { key } = member;
  if (isComputed(member)) return undefined;
  if (key.type === 'Identifier') return key.name;
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  return String((key as t.StringLiteral | t.NumericLiteral | t.BigIntLiteral).value);
}

/** `__proto__: value`, which sets the prototype and defines no key. */
export function setsPrototype(member: t.Node): boolean {
  return member.type === 'ObjectProperty' && !member.shorthand && keyOf(member) === '__proto__';
}

/** The variables that a pattern or a parameter binds, in order. */
export function boundBy(pattern: t.Node | null, found: t.Identifier[] = []): t.Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      // TypeScript's `this` parameter is only a type.
      if (pattern.name !== 'this') found.push(pattern);
      return found;
    case 'ArrayPattern':
      for (const element of pattern.elements) boundBy(element, found);
      return found;
    case 'ObjectPattern':
      for (const property of pattern.properties) boundBy(property, found);
      return found;
    case 'ObjectProperty':
      return boundBy(pattern.value, found);
    case 'AssignmentPattern':
      return boundBy(pattern.left, found);
    case 'RestElement':
      return boundBy(pattern.argument, found);
    case 'TSParameterProperty':
      return boundBy(pattern.parameter, found);
    default:
      return found;
  }
}

/** Whether a reference is assigned to. */
export function isWrite(reference: Path): boolean {
  const path = withWrappers(reference);
  const parent = parentOf(path);
  switch (parent.node.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return path.key === 'left';
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true;
    case 'UnaryExpression':
      return parent.node.operator === 'delete';
    case 'ObjectProperty':
      return path.key === 'value' && parentOf(parent).node.type === 'ObjectPattern';
    default:
      return false;
  }
}

/** Whether a node is a type or an ambient declaration, and so no part of the running program. */
export function isErased(node: t.Node): boolean {
  switch (node.type) {
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSDeclareFunction':
    case 'TSIndexSignature':
    case 'TSNamespaceExportDeclaration':
    case 'InterfaceDeclaration':
    case 'OpaqueType':
    case 'TypeAlias':
      return true;
    case 'ImportDeclaration':
    case 'ImportSpecifier':
    case 'TSImportEqualsDeclaration':
      return node.importKind === 'type' || node.importKind === 'typeof';
    case 'ExportAllDeclaration':
    case 'ExportSpecifier':
      return node.exportKind === 'type';
    case 'ExportNamedDeclaration':
      return node.declaration ? isErased(node.declaration) : node.exportKind === 'type';
    case 'TSModuleDeclaration':
      return node.declare === true || !node.body || isErased(node.body);
    case 'TSModuleBlock':
      return node.body.every(isErased);
    default:
      return ('declare' in node && node.declare === true) || node.type.startsWith('Declare');
  }
}
