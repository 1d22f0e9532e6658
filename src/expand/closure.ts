// The calls that have a target:
//
//   inject({ a: 1 }, target)              ((a) => target)(1)
//   inject(scope, ["a"], target)          (({ a }) => target)(_checkNames(scope, ["a"]))
//   inject.live(object, ["a"], target)    ((_scope) => target)(_checkNames(object, ["a"]))
//   inject.around(wrapper, target)        ((_wrapper) => target)(wrapper)
import type * as t from '@babel/types';
import type { ScopeSite } from '../analyze/index.js';
import { boundBy, isInlineFunction, unwrap } from '../analyze/syntax.js';
import { at, declare } from './build.js';
import type { Context } from './context.js';
import { replace } from './edits.js';
import { componentName, isAnonymous, nameAt, named } from './naming.js';
import { expose, exposeFields } from './overridable.js';
import { isInert, markPure } from './purity.js';
import { bind, isOverridable, type Bound } from './scope.js';

/** Engines limit the arguments of a call, so a longer literal is passed whole. */
const MAX_ARGUMENTS = 64;

function literalOf(site: ScopeSite, { value }: Bound): t.ObjectExpression | undefined {
  const literal = unwrap(value);
  return site.source === 'literal' && literal.type === 'ObjectExpression' ? literal : undefined;
}

/** A function needs its key for a name, and Node 20 cannot parse `f([1], [a] = b)`. */
function canStandAlone(value: t.Node): boolean {
  return !isAnonymous(value) && unwrap(value).type !== 'AssignmentExpression';
}

/** The literal's values, unless one needs the literal, as a method does for `super`. */
function plainValues({ properties }: t.ObjectExpression): t.Expression[] | undefined {
  const values = properties.flatMap((each) =>
    each.type === 'ObjectProperty' && canStandAlone(each.value) ? [each.value as t.Expression] : [],
  );
  return values.length === properties.length && values.length <= MAX_ARGUMENTS ? values : undefined;
}

function isAccessor(node: t.Node): boolean {
  return node.type === 'ObjectMethod' && node.kind !== 'method';
}

/** `var _a; ({ a: _a } = scope, target)`: a server function may use a module's variables. */
function hoist(cx: Context, { id, value }: Bound, target: t.Expression): t.Expression {
  const { t } = cx;
  for (const { name } of boundBy(id)) {
    cx.edits.prepend(cx.analysis.program.node, declare(cx, 'var', t.identifier(name)));
  }
  return t.sequenceExpression([t.assignmentExpression('=', id, value), target]);
}

export function expandCall(cx: Context, site: ScopeSite): void {
  const { t } = cx;
  const { path } = site;
  const target = path.node.arguments.at(-1) as t.Expression;
  const bound = bind(cx, site);
  const destructures = bound.id.type === 'ObjectPattern';
  const literal = literalOf(site, bound);
  const values = destructures && literal && plainValues(literal);
  const mayRunGetters = destructures && (!literal || literal.properties.some(isAccessor));
  const isPure = !mayRunGetters && isInert(cx, target);

  const isFunction = isInlineFunction(unwrap(target));
  const component = isFunction && isAnonymous(target) && !site.isHoisted && componentName(cx, path);
  const statements = component ? [declare(cx, 'const', t.identifier(component), target)] : [];
  let body = component ? t.identifier(component) : named(cx, target, nameAt(cx, path));
  if (isOverridable(cx, site)) {
    exposeFields(cx, site);
    body = expose(cx, site, body);
  }
  if (site.isHoisted) return replace(path, hoist(cx, bound, body));
  const parameters = values ? [...site.names.keys()].map((name) => t.identifier(name)) : [bound.id];
  // SWC, should it compile the result, moves a class's computed keys out of an arrow with no block.
  const block =
    isFunction && !component ? body : t.blockStatement([...statements, t.returnStatement(body)]);
  const closure = t.arrowFunctionExpression(parameters, block);
  const call = at(path.node, t.callExpression(closure, values || [bound.value]));
  t.inheritsComments(call, path.node);
  replace(path, isPure ? markPure(cx, call, path) : call);
}
