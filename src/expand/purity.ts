// Which closures a bundler may drop when their result is unused.
import type * as t from '@babel/types';
import type { Path } from '../analyze/path.js';
import { perFile } from '../analyze/per-file.js';
import { isComputed, isField, isMethod, unwrap, withWrappers } from '../analyze/syntax.js';
import type { Context } from './context.js';

/** Generated expressions whose evaluation has no effect. */
const inert = perFile(() => new Set<t.Node>());

function isInertMember(cx: Context, member: t.Node): boolean {
  if ('decorators' in member && member.decorators?.length) return false;
  if (isMethod(member)) return !isComputed(member);
  if (!isField(member) && member.type !== 'ObjectProperty') return false;
  const isDeferred = isField(member) && !member.static;
  return !isComputed(member) && (isDeferred || !member.value || isInert(cx, member.value));
}

/** Whether evaluating an expression surely has no effect. */
export function isInert(cx: Context, wrapped: t.Node): boolean {
  const node = unwrap(wrapped);
  switch (node.type) {
    case 'ArrowFunctionExpression':
    case 'BooleanLiteral':
    case 'FunctionExpression':
    case 'Identifier':
    case 'NullLiteral':
    case 'NumericLiteral':
    case 'StringLiteral':
      return true;
    case 'ObjectExpression':
      return node.properties.every((member) => isInertMember(cx, member));
    case 'ClassExpression':
      return (
        !node.decorators?.length &&
        (!node.superClass || node.superClass.type === 'Identifier') &&
        node.body.body.every((member) => isInertMember(cx, member))
      );
    default:
      return inert(cx).has(node);
  }
}

/** Annotates the call that goes at a path as pure. Bundlers still keep its arguments' effects. */
export function markPure(cx: Context, call: t.CallExpression, path: Path): t.CallExpression {
  // At the start of `call()` or `call.method()`, the annotation would be taken for the user's call.
  if (['callee', 'object', 'tag'].includes(withWrappers(path).key)) return call;
  if (call.arguments.every((argument) => isInert(cx, argument))) inert(cx).add(call);
  return cx.t.addComment(call, 'leading', '#__PURE__');
}

/** As `markPure`, for a call whose arguments are known to have no effect. */
export function markInert(cx: Context, call: t.CallExpression, path: Path): void {
  inert(cx).add(markPure(cx, call, path));
}
