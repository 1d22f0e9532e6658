// Points the uses of a name at a property (`x` -> `_scope.x`) or at another variable.
import type * as t from '@babel/types';
import type { Reference } from '../analyze/index.js';
import { hasType, parentOf, type Path } from '../analyze/path.js';
import { withWrappers } from '../analyze/syntax.js';
import { at, member, withoutThis } from './build.js';
import type { Context } from './context.js';
import { supplant } from './edits.js';
import { keepAssignedName } from './naming.js';
import type { OtherMacros } from './other-macros.js';

function expandShorthand({ t }: Context, reference: Path): void {
  const value = hasType(reference.parent, 'AssignmentPattern') ? reference.parent : reference;
  const { node } = parentOf(value);
  if (node.type !== 'ObjectProperty' || !node.shorthand) return;
  node.shorthand = false;
  delete node.extra?.['shorthand'];
  if (node.key.type === 'Identifier' && node.key.name === '__proto__') {
    node.key = t.stringLiteral('__proto__');
    node.computed = true;
  }
}

function isCallee(reference: Path): boolean {
  const { key, parent } = withWrappers(reference);
  return key === 'tag' || (key === 'callee' && !hasType(parent, 'NewExpression'));
}

function put(cx: Context, reference: Reference, node: t.Node): void {
  const { node: parent } = parentOf(reference);
  const isAssigned = parent.type === 'AssignmentExpression' || parent.type === 'AssignmentPattern';
  if (isAssigned && reference.key === 'left') keepAssignedName(cx, parent);
  expandShorthand(cx, reference);
  supplant(cx.t, reference, node);
}

export function rename(
  cx: Context,
  references: Reference[],
  name: string,
  others?: OtherMacros,
): void {
  const variable = (): t.Identifier => cx.t.identifier(name);
  for (const reference of references) {
    const { node } = reference;
    if (node.name === name || others?.keep(reference, variable)) continue;
    put(cx, reference, node.type === 'JSXIdentifier' ? cx.t.jsxIdentifier(name) : variable());
  }
}

export function redirect(
  cx: Context,
  references: Reference[],
  object: string,
  key: string,
  others?: OtherMacros,
): void {
  const { t } = cx;
  for (const reference of references) {
    const { node } = reference;
    const value = (): t.Expression => {
      const result = at(node, member(cx, at(node, t.identifier(object)), key));
      at(node, result.property);
      return result;
    };
    if (node.type === 'JSXIdentifier') {
      put(cx, reference, t.jsxMemberExpression(t.jsxIdentifier(object), t.jsxIdentifier(key)));
    } else if (!others?.keep(reference, value)) {
      put(cx, reference, isCallee(reference) ? withoutThis(cx, value()) : value());
    }
  }
}
