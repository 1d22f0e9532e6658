// Small shapes that several forms emit.
import type * as t from '@babel/types';
import { isIdentifierName } from '../language/words.js';

type BuilderName<Type extends string> = Type extends `JSX${infer Rest}`
  ? `jsx${Rest}`
  : Uncapitalize<Type>;

export type Builders = Pick<typeof t, BuilderName<t.Node['type']> & keyof typeof t>;

/** The @babel/types of the running Babel, so that nodes suit its version, or the text route's. */
export type Types = Builders &
  Pick<
    typeof t,
    | `is${'CallExpression' | 'Expression' | 'ForXStatement' | 'Function' | 'Identifier' | 'Loop'}`
    | `${'add' | 'inherits' | 'remove'}Comments`
    | 'addComment'
    | 'matchesPattern'
    | 'FUNCTION_TYPES'
    | 'VISITOR_KEYS'
  >;

interface Builder {
  readonly t: Types;
}

export function declare(
  { t }: Builder,
  kind: 'const' | 'let' | 'var',
  id: t.Identifier | t.ObjectPattern,
  init?: t.Expression,
): t.VariableDeclaration {
  return t.variableDeclaration(kind, [t.variableDeclarator(id, init)]);
}

/** `object.key`, or `object["key"]` where it has to be. Node 20 cannot parse `for (a.async of b)`. */
export function member({ t }: Builder, object: t.Expression, key: string): t.MemberExpression {
  return isIdentifierName(key) && key !== 'async'
    ? t.memberExpression(object, t.identifier(key))
    : t.memberExpression(object, t.stringLiteral(key), true);
}

/** `key: value`. As a plain key, `__proto__` would set the prototype. */
export function property({ t }: Builder, key: string, value: t.Expression): t.ObjectProperty {
  if (key === '__proto__') return t.objectProperty(t.stringLiteral(key), value, true);
  if (!isIdentifierName(key)) return t.objectProperty(t.stringLiteral(key), value);
  const shorthand = value.type === 'Identifier' && value.name === key;
  return t.objectProperty(t.identifier(key), value, false, shorthand);
}

/** `{ key: variable, ... }` as a pattern. */
export function pattern(cx: Builder, entries: [string, t.Identifier][]): t.ObjectPattern {
  return cx.t.objectPattern(entries.map(([key, id]) => property(cx, key, id)));
}

export function strings({ t }: Builder, values: readonly string[]): t.ArrayExpression {
  return t.arrayExpression(values.map((value) => t.stringLiteral(value)));
}

/** `(0, object.key)`: a callee that gets no `this`. */
export function withoutThis({ t }: Builder, callee: t.Expression): t.Expression {
  return t.sequenceExpression([t.numericLiteral(0), callee]);
}

/** Gives a generated node the place of the user's node in source maps. */
export function at<Node extends t.Node>(original: t.Node, node: Node): Node {
  node.loc = original.loc ?? null;
  return node;
}

/** Takes the type off a pattern that goes where none may stand. */
export function untyped<Node extends t.Node>(node: Node): Node {
  return Object.assign(node, { typeAnnotation: null, optional: null });
}
