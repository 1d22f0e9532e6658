// Moves a function's body, or the rest of it after a declaration, into a wrapper's `run`:
//
//   function get(id) { const { db } = inject.around(withDb); return db.find(id); }
//   ->
//   function get(id) {
//     const _args = ((...list) => list)(...arguments);
//     return withDb((_scope) => { const { db } = _scope; return db.find(id); },
//       { name: "get", args: _args, this: this });
//   }
import type * as t from '@babel/types';
import type { AroundStep } from '../analyze/index.js';
import type { Path } from '../analyze/path.js';
import { isMethod, unwrap, type Member } from '../analyze/syntax.js';
import { isCollected, needsAwait, provideArguments } from './around-arguments.js';
import { takeNames } from './around-names.js';
import { at, property, withoutThis } from './build.js';
import type { Context } from './context.js';
import { bodyOf, isLoneString, replace } from './edits.js';
import { nameAt, nameOfMember } from './naming.js';
import { holderOf } from './scope.js';
import { shareVars } from './shared-vars.js';

/** One wrapper around the statements that follow it. */
interface Layer {
  readonly site: t.Node;
  readonly wrapper: t.Expression;
  readonly scope: string;
  /** Statements that `run` executes at once, even when the body is a generator's. */
  readonly bindings: t.Statement[];
}

function sourceName(cx: Context, path: Path<t.Function>): string {
  const { node } = path;
  if ('id' in node && node.id) return node.id.name;
  const name = isMethod(node) ? nameOfMember(path as Path<Member>) : nameAt(cx, path);
  return typeof name === 'string' ? name : '';
}

/** An arrow keeps `this`, `arguments`, `super` and `new.target`, but cannot be a generator. */
function buildRun(cx: Context, node: t.Function, layer: Layer, body: t.Statement[]): t.Expression {
  const { t } = cx;
  const parameters = [t.identifier(layer.scope)];
  if (!node.generator) {
    const block = t.blockStatement([...layer.bindings, ...body]);
    return t.arrowFunctionExpression(parameters, block, node.async);
  }
  const generator = t.functionExpression(null, [], t.blockStatement(body), true, node.async);
  const start = t.callExpression(t.memberExpression(generator, t.identifier('apply')), [
    t.thisExpression(),
    t.identifier('arguments'),
  ]);
  const block = t.blockStatement([...layer.bindings, t.returnStatement(start)]);
  return t.arrowFunctionExpression(parameters, block);
}

function callWrapper(
  cx: Context,
  step: AroundStep,
  layer: Layer,
  body: t.Statement[],
): t.ReturnStatement {
  const { t } = cx;
  const { node } = step.path;

  const call = t.objectExpression([
    property(cx, 'name', t.stringLiteral(sourceName(cx, step.path))),
    property(cx, 'args', cx.temp(step, 'args')),
    property(
      cx,
      'this',
      isCollected(step) ? t.unaryExpression('void', t.numericLiteral(0)) : t.thisExpression(),
    ),
  ]);
  const isMember = unwrap(layer.wrapper).type.endsWith('MemberExpression');
  const callee = isMember ? withoutThis(cx, layer.wrapper) : layer.wrapper;
  let result: t.Expression = t.callExpression(callee, [buildRun(cx, node, layer, body), call]);
  at(layer.site, result);
  // The `await` keeps an earlier `await using` open until the wrapper is done.
  if (needsAwait(step)) result = t.awaitExpression(result);
  if (node.generator) result = t.yieldExpression(result, true);
  return at(layer.site, t.returnStatement(result));
}

/** Splits the body at its declarations. There is one more part than there are layers. */
function split(cx: Context, step: AroundStep, body: t.Statement[]): [t.Statement[][], Layer[]] {
  const layers = new Map<t.Node, Layer>();
  for (const { path, statement } of step.declarations) {
    const scope = cx.unique('scope');
    const wrapper = path.node.arguments[0] as t.Expression;
    layers.set(statement.node, { site: path.node, wrapper, scope, bindings: [] });
    replace(path, at(path.node, cx.t.identifier(scope)));
  }
  cx.edits.settle(body);
  const parts: t.Statement[][] = [[]];
  for (const statement of body) {
    if (layers.has(statement))
      parts.push(statement.type === 'ExpressionStatement' ? [] : [statement]);
    else if (parts.at(-1)?.length || !isLoneString(statement)) parts.at(-1)?.push(statement);
  }
  return [parts, [...layers.values()]];
}

export function expandAround(cx: Context, step: AroundStep): void {
  const { node } = step.path;
  const varsOf = shareVars(cx, step.sharedVars);
  const block = bodyOf(cx.t, node);
  const [parts, layers] = split(cx, step, block.body);

  let body: t.Statement[] = [];
  for (const [index, part] of [...parts.entries()].reverse()) {
    const layer = layers[index];
    body = [...varsOf(index + 1), ...part, ...(layer ? [callWrapper(cx, step, layer, body)] : [])];
  }
  for (const wrapping of [...step.wrappings].reverse()) {
    const scope = cx.unique('scope');
    const { site } = wrapping;
    const bindings = takeNames(cx, wrapping, scope);
    const layer = { site: site.path.node, wrapper: holderOf(cx, site), scope, bindings };
    body = [callWrapper(cx, step, layer, body)];
  }
  block.body = [...varsOf(0), ...body];

  provideArguments(cx, step, block);
}
