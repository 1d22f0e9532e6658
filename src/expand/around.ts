// Moves a function's body, or the rest of it after a declaration, into a wrapper's `run`:
//
//   function get(id) { const { db } = inject.around(withDb); return db.find(id); }
//   ->
//   function get(id) {
//     const _args = ((..._list) => _list)(...arguments);
//     let _get;
//     return _callable(withDb)(_get = (_scope) => { const { db } = _scope; return db.find(id); },
//       { name: "get", args: _args, this: this, parameters: { id } });
//   }
import type * as t from '@babel/types';
import type { AroundStep } from '../analyze/index.js';
import type { Path } from '../analyze/path.js';
import { isMethod, type Member } from '../analyze/syntax.js';
import { COMPONENT } from '../language/words.js';
import { isCollected, needsAwait, provideArguments } from './around-arguments.js';
import { scopeOf, takeNames } from './around-names.js';
import { at, declare, member, property } from './build.js';
import type { Context } from './context.js';
import { bodyOf, isLoneString, supplant } from './edits.js';
import { nameAt, named, nameOfMember } from './naming.js';
import { holderOf } from './scope.js';
import { shareVars } from './shared-vars.js';

/** One wrapper around the statements that follow it. */
interface Layer {
  readonly site: Path;
  readonly wrapper: t.Expression;
  readonly scope: t.Identifier;
  /** Statements that `run` executes at once, even when the body is a generator's. */
  readonly bindings: t.Statement[];
}

/** The function that is wrapped. */
interface Wrapped {
  readonly step: AroundStep;
  readonly name: string;
  /**
   * The variable that gives each `run` its name in a stack trace. A component has none, as Emotion
   * needs its exact name. An object literal gives that, but keeps V8 from inlining the call.
   */
  readonly frame: string;
}

function sourceName(cx: Context, path: Path<t.Function>): string {
  const { node } = path;
  if ('id' in node && node.id) return node.id.name;
  const name = isMethod(node) ? nameOfMember(path as Path<Member>) : nameAt(cx, path);
  return typeof name === 'string' ? name : '';
}

/** An arrow keeps `this`, `arguments`, `super` and `new.target`, but cannot be a generator. */
function buildRun(cx: Context, it: Wrapped, layer: Layer, body: t.Statement[]): t.Expression {
  const { t } = cx;
  const { node } = it.step.path;
  const framed = (value: t.Expression): t.Expression =>
    it.frame
      ? t.assignmentExpression('=', t.identifier(it.frame), value)
      : named(cx, value, it.name || undefined);
  if (!node.generator) {
    const block = t.blockStatement([...layer.bindings, ...body]);
    return framed(t.arrowFunctionExpression([layer.scope], block, node.async));
  }
  const generator = t.functionExpression(null, [], t.blockStatement(body), true, node.async);
  const start = t.callExpression(member(cx, framed(generator), 'apply'), [
    t.thisExpression(),
    t.identifier('arguments'),
  ]);
  const block = t.blockStatement([...layer.bindings, t.returnStatement(start)]);
  return t.arrowFunctionExpression([layer.scope], block);
}

function callWrapper(cx: Context, it: Wrapped, layer: Layer, body: t.Statement[]): t.Statement[] {
  const { t } = cx;
  const { step } = it;
  const { node } = step.path;

  const parameters = step.parameters?.map((name) => property(cx, name, t.identifier(name)));
  const call = t.objectExpression([
    property(cx, 'name', t.stringLiteral(it.name)),
    property(cx, 'args', cx.temp(step, 'args')),
    property(
      cx,
      'this',
      isCollected(step) ? t.unaryExpression('void', t.numericLiteral(0)) : t.thisExpression(),
    ),
    property(cx, 'parameters', parameters ? t.objectExpression(parameters) : t.nullLiteral()),
  ]);
  let run = buildRun(cx, it, layer, body);
  const yields = node.generator ? [t.booleanLiteral(true)] : [];
  if (node.async) run = cx.runtime.call('awaited', layer.site, [run, ...yields]);
  const helper = cx.options.overridable ? 'overridableWrapper' : 'callable';
  const callee = cx.runtime.call(helper, layer.site, [layer.wrapper]);
  let result: t.Expression = at(layer.site.node, t.callExpression(callee, [run, call]));
  // The `await` keeps an earlier `await using` open until the wrapper is done.
  if (needsAwait(step)) result = t.awaitExpression(result);
  if (node.generator) result = t.yieldExpression(result, true);
  const variable = it.frame ? [declare(cx, 'let', t.identifier(it.frame))] : [];
  return [...variable, at(layer.site.node, t.returnStatement(result))];
}

/** Splits the body at its declarations. There is one more part than there are layers. */
function split(cx: Context, step: AroundStep, body: t.Statement[]): [t.Statement[][], Layer[]] {
  const layers = new Map<t.Node, Layer>();
  for (const { path, statement } of step.declarations) {
    const scope = cx.temps.unique('scope');
    const wrapper = path.node.arguments[0] as t.Expression;
    layers.set(statement.node, {
      site: path,
      wrapper,
      scope: cx.t.identifier(scope),
      bindings: [],
    });
    supplant(cx.t, path, cx.t.identifier(scope));
    // A bare declaration leaves only its wrapper.
    if (statement.node.type === 'ExpressionStatement')
      cx.t.inheritsComments(wrapper, statement.node);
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
  const name = sourceName(cx, step.path);
  const it = { step, name, frame: name && !COMPONENT.test(name) ? cx.temps.plain(name) : '' };
  const varsOf = shareVars(cx, step.sharedVars);
  const block = bodyOf(cx.t, node);
  const [parts, layers] = split(cx, step, block.body);

  let body: t.Statement[] = [];
  for (const [index, part] of [...parts.entries()].reverse()) {
    const layer = layers[index];
    body = [...varsOf(index + 1), ...part, ...(layer ? callWrapper(cx, it, layer, body) : [])];
  }
  for (const wrapping of [...step.wrappings].reverse()) {
    const { site } = wrapping;
    const scope = scopeOf(cx, wrapping);
    const bindings = takeNames(cx, wrapping);
    body = callWrapper(
      cx,
      it,
      { site: site.path, wrapper: holderOf(cx, site), scope, bindings },
      body,
    );
  }
  block.body = [...varsOf(0), ...body];

  provideArguments(cx, step, block);
}
