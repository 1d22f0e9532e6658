// How a wrapped function comes by `_args`, the arguments as they were passed.
import type * as t from '@babel/types';
import type { AroundStep } from '../analyze/index.js';
import { isServerDirective } from '../analyze/server.js';
import { at, declare, member, untyped } from './build.js';
import type { Context } from './context.js';
import { replace } from './edits.js';
import { callOnNamed } from './naming.js';
import { markInert } from './purity.js';
import { rename } from './references.js';

/** Whether the function cannot use `arguments` and `this`, and so collects a rest parameter. */
export function isCollected({ path, isServerFunction }: AroundStep): boolean {
  return isServerFunction || path.node.type === 'ArrowFunctionExpression';
}

/** With no code of its own left, a function is awaited by the one that collects its arguments. */
export function needsAwait(step: AroundStep): boolean {
  return step.path.node.async === true && (!isCollected(step) || step.declarations.length > 0);
}

export function rewriteArgumentsUses(cx: Context, { argumentsUses }: AroundStep): void {
  if (argumentsUses.length > 0) rename(cx, argumentsUses, cx.temp(argumentsUses, 'arguments').name);
}

function lengthOf({ params }: t.Function): number {
  const optional = params.findIndex(({ type }) => /^(AssignmentPattern|RestElement)$/.test(type));
  return optional < 0 ? params.length : optional;
}

function callWithArguments(
  cx: Context,
  step: AroundStep,
  inner: t.ArrowFunctionExpression,
): t.Expression {
  inner.async = needsAwait(step);
  const { t } = cx;
  const args = (): t.Identifier => cx.temp(step, 'args');
  // V8 is several times slower to spread an array that is also kept.
  const values = inner.params.some(({ type }) => type === 'RestElement')
    ? [t.spreadElement(args())]
    : inner.params.map((_, index) => t.memberExpression(args(), t.numericLiteral(index), true));
  return at(step.path.node, t.callExpression(inner, values));
}

/** Whether the parameters would mean the same as `let` variables at the top of the body. */
function canBindInBody(step: AroundStep, { params }: t.Function, block: t.BlockStatement): boolean {
  // A default must not see what the body declares.
  const isAllWrapped = step.wrappings.length > 0 || step.declarations[0]?.statement.index === 0;
  const isIsolated = isAllWrapped || params.every(({ type }) => type === 'Identifier');
  return isIsolated && !step.redeclaresParameter && block.directives.length === 0;
}

/** `let { 0: a, 1: b = 1 } = _args; let rest = _args.slice(2);` */
function bindInBody(cx: Context, step: AroundStep, { params }: t.Function): t.Statement[] {
  const { t } = cx;
  const args = (): t.Identifier => cx.temp(step, 'args');
  const properties = [];
  const rest = [];
  for (const [index, parameter] of params.entries()) {
    const position = t.numericLiteral(index);
    if (parameter.type === 'RestElement') {
      const value = t.callExpression(member(cx, args(), 'slice'), [position]);
      rest.push(declare(cx, 'let', parameter.argument as t.Identifier, value));
    } else {
      untyped(parameter.type === 'AssignmentPattern' ? parameter.left : parameter);
      properties.push(t.objectProperty(position, parameter as t.PatternLike));
    }
  }
  const leading = declare(cx, 'let', t.objectPattern(properties), args());
  return properties.length > 0 ? [leading, ...rest] : rest;
}

/**
 * `_setLength((..._args) => { let { 0: a } = _args; body }, 1)`. Where that is not safe, the body is
 * `((a) => body)(_args[0])`, which V8 takes four times as long to call.
 */
function collectForArrow(
  cx: Context,
  step: AroundStep,
  node: t.ArrowFunctionExpression,
  block: t.BlockStatement,
): void {
  const { t } = cx;
  const length = lengthOf(node);
  const outer = at(
    node,
    t.arrowFunctionExpression([t.restElement(cx.temp(step, 'args'))], block, node.async),
  );
  t.inheritsComments(outer, node);
  t.removeComments(node);
  if (canBindInBody(step, node, block)) block.body.unshift(...bindInBody(cx, step, node));
  else outer.body = callWithArguments(cx, step, node);
  if (length === 0) return replace(step.path, outer);
  const pure = (call: t.CallExpression): t.CallExpression => {
    if (!call.leadingComments) markInert(cx, call, step.path);
    return call;
  };
  const setLength = (value: t.Expression): t.CallExpression =>
    pure(cx.runtime.call('setLength', step.path, [value, t.numericLiteral(length)]));
  replace(step.path, pure(callOnNamed(cx, step.path, outer, setLength)));
}

/** `async function f(..._args) { "use server"; return (async (a, b) => body)(_args[0], _args[1]); }` */
function collectForServer(cx: Context, step: AroundStep, block: t.BlockStatement): void {
  const { t } = cx;
  const { node } = step.path;
  const params = node.params.filter((each) => !t.isIdentifier(each, { name: 'this' }));
  const inner = t.arrowFunctionExpression(params as t.FunctionParameter[], block);
  const directives = block.directives.filter(isServerDirective);
  block.directives = block.directives.filter((each) => !isServerDirective(each));
  node.params = [t.restElement(cx.temp(step, 'args'))];
  node.body = t.blockStatement([t.returnStatement(callWithArguments(cx, step, inner))], directives);
}

export function provideArguments(cx: Context, step: AroundStep, block: t.BlockStatement): void {
  const { t } = cx;
  const { node } = step.path;
  if (step.isServerFunction) return collectForServer(cx, step, block);
  if (node.type === 'ArrowFunctionExpression') return collectForArrow(cx, step, node, block);
  if (cx.temps.has(step.argumentsUses)) {
    const saved = cx.temp(step.argumentsUses, 'arguments');
    block.body.unshift(declare(cx, 'let', saved, t.identifier('arguments')));
  }
  // A spread would call the `next` of arrays' iterators, and this may be the function that stands in for it.
  const copy = cx.runtime.call('arrayOf', step.path, [t.nullLiteral(), t.identifier('arguments')]);
  copy.callee = member(cx, copy.callee as t.Expression, 'apply');
  block.body.unshift(declare(cx, 'const', cx.temp(step, 'args'), copy));
}
