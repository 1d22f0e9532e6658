// Moves a function's body, or the rest of it after a declaration, into a wrapper's `run`:
//
//   function get(id) { const { db } = inject.around(withDb); return db.find(id); }
//   ->
//   function get(id) {
//     const _args = _arrayOf.apply(null, arguments);
//     const _wrapper = _around(withDb);
//     const _get = (_scope) => { const { db } = _scope; return db.find(id); };
//     return _wrapper(_get, { name: "get", kind: "plain", args: _args, this: this, parameters: { id } });
//   }
//
// `src/runtime/around.ts` tells what happens then. The wrapper is called from here, and not from the
// runtime, so that V8 sees one wrapper at each place, and can inline it.
import type * as t from '@babel/types';
import type { AroundStep } from '../analyze/index.js';
import type { Path } from '../analyze/path.js';
import { isMethod, type Member } from '../analyze/syntax.js';
import { COMPONENT } from '../language/words.js';
import type { Kind } from '../runtime/types.js';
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
  /** The part of the body that calls it. 0 is outside all of them. */
  readonly part: number;
  /** For a declaration: the statement that evaluates its wrapper, where that was written. */
  readonly lead: t.Statement[];
  /** What to call with `run` and `call`. */
  readonly callee: t.Expression;
  readonly scope: t.Identifier;
  /** Statements that `run` executes at once, even when the body is a generator's. */
  readonly bindings: t.Statement[];
}

/** The function that is wrapped. */
interface Wrapped {
  readonly step: AroundStep;
  readonly name: string;
}

function sourceName(cx: Context, path: Path<t.Function>): string {
  const { node } = path;
  if ('id' in node && node.id) return node.id.name;
  const name = isMethod(node) ? nameOfMember(path as Path<Member>) : nameAt(cx, path);
  return typeof name === 'string' ? name : '';
}

function kindOf({ async, generator }: t.Function): Kind {
  if (generator) return async ? 'async generator' : 'generator';
  return async ? 'async' : 'plain';
}

/**
 * Declares a function, whose variable gives it its name in a stack trace. A component keeps its exact
 * name, which Emotion needs. An object literal gives that, but keeps V8 from inlining the call.
 */
function declareFunction(cx: Context, name: string, value: t.Expression): [t.Statement, string] {
  const variable = cx.temps.plain(name || 'run');
  const init = COMPONENT.test(name) ? named(cx, value, name) : value;
  return [declare(cx, 'const', cx.t.identifier(variable), init), variable];
}

/** An arrow keeps `this`, `arguments`, `super` and `new.target`, but cannot be a generator. */
function declareRun(
  cx: Context,
  { step, name }: Wrapped,
  scope: t.Identifier,
  bindings: t.Statement[],
  body: t.Statement[],
): [t.Statement, string] {
  const { t } = cx;
  const { async, generator } = step.path.node;
  const arrow = (statements: t.Statement[], isAsync?: boolean): t.Expression =>
    t.arrowFunctionExpression([scope], t.blockStatement([...bindings, ...statements]), isAsync);
  if (!generator) return declareFunction(cx, name, arrow(body, async));
  const steps = t.functionExpression(null, [], t.blockStatement(body), true, async);
  const [declaration, variable] = declareFunction(cx, name || 'steps', steps);
  const start = t.callExpression(member(cx, t.identifier(variable), 'apply'), [
    t.thisExpression(),
    t.identifier('arguments'),
  ]);
  return declareFunction(cx, '', arrow([declaration, t.returnStatement(start)]));
}

/**
 * `const _amount = amount;` before the wrapper, and `let amount = _amount;` in `run`. A parameter that
 * is captured outside `run` stays one variable, and is only set back.
 */
function restartParameters(
  cx: Context,
  step: AroundStep,
  part: number,
): [t.Statement[], t.Statement[]] {
  const { t } = cx;
  const [saves, restarts]: [t.Statement[], t.Statement[]] = [[], []];
  for (const { name, isCaptured, managedIn } of step.assigned) {
    if (managedIn <= part) continue;
    const saved = cx.temps.plain(name);
    saves.push(declare(cx, 'const', t.identifier(saved), t.identifier(name)));
    const [variable, value] = [t.identifier(name), t.identifier(saved)];
    restarts.push(
      isCaptured
        ? t.expressionStatement(t.assignmentExpression('=', variable, value))
        : declare(cx, 'let', variable, value),
    );
  }
  return [saves, restarts];
}

function callWrapper(cx: Context, it: Wrapped, layer: Layer, body: t.Statement[]): t.Statement[] {
  const { t } = cx;
  const { step } = it;
  const { node } = step.path;

  const parameters = step.parameters?.map((name) => property(cx, name, t.identifier(name)));
  const call = t.objectExpression([
    property(cx, 'name', t.stringLiteral(it.name)),
    property(cx, 'kind', t.stringLiteral(kindOf(node))),
    property(cx, 'args', cx.temp(step, 'args')),
    property(
      cx,
      'this',
      isCollected(step) ? t.unaryExpression('void', t.numericLiteral(0)) : t.thisExpression(),
    ),
    property(cx, 'parameters', parameters ? t.objectExpression(parameters) : t.nullLiteral()),
  ]);
  const [saves, restarts] = restartParameters(cx, step, layer.part);
  const [declaration, run] = declareRun(
    cx,
    it,
    layer.scope,
    [...restarts, ...layer.bindings],
    body,
  );
  const invocation = t.callExpression(layer.callee, [t.identifier(run), call]);
  let result: t.Expression = at(layer.site.node, invocation);
  // The `await` keeps an earlier `await using` open until the wrapper is done.
  if (needsAwait(step)) result = t.awaitExpression(result);
  if (node.generator) result = t.yieldExpression(result, true);
  return [...layer.lead, ...saves, declaration, at(layer.site.node, t.returnStatement(result))];
}

/** Splits the body at its declarations. There is one more part than there are layers. */
function split(cx: Context, step: AroundStep, body: t.Statement[]): [t.Statement[][], Layer[]] {
  const layers = new Map<t.Node, Layer>();
  for (const { path, statement } of step.declarations) {
    const scope = cx.temps.unique('scope');
    const variable = cx.temps.unique('wrapper');
    const wrapper = cx.runtime.call('around', path, [path.node.arguments[0] as t.Expression]);
    const lead = at(path.node, declare(cx, 'const', cx.t.identifier(variable), wrapper));
    layers.set(statement.node, {
      site: path,
      part: layers.size + 1,
      lead: [lead],
      callee: at(path.node, cx.t.identifier(variable)),
      scope: cx.t.identifier(scope),
      bindings: [],
    });
    supplant(cx.t, path, cx.t.identifier(scope));
    // A bare declaration leaves only its wrapper.
    if (statement.node.type === 'ExpressionStatement') cx.t.inheritsComments(lead, statement.node);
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
  const it = { step, name: sourceName(cx, step.path) };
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
    const callee = cx.runtime.call('around', site.path, [holderOf(cx, site)]);
    body = callWrapper(
      cx,
      it,
      { site: site.path, part: 0, lead: [], callee, scope, bindings },
      body,
    );
  }
  block.body = [...varsOf(0), ...body];

  provideArguments(cx, step, block);
}
