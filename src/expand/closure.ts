// The calls that have a target:
//
//   inject({ a: 1 }, target)              ((a) => target)(1)
//   inject(scope, ["a"], target)          (({ a }) => target)(_checkNames(scope, ["a"]))
//   inject.live(object, ["a"], target)    ((_scope) => target)(_checkNames(object, ["a"]))
//   inject.around(wrapper, target)        ((_wrapper) => target)(wrapper)
//
// lift.ts has the shape for components and hooks.
import type * as t from '@babel/types';
import type { ScopeSite } from '../analyze/index.js';
import { hasType } from '../analyze/path.js';
import { boundBy, isInlineFunction, unwrap, withWrappers } from '../analyze/syntax.js';
import { at, declare, member, withoutThis } from './build.js';
import type { Context } from './context.js';
import { replace } from './edits.js';
import { liftOf } from './lift.js';
import { callOnNamed, isAnonymous, nameAt, named } from './naming.js';
import { expose, exposeFields } from './overridable.js';
import { isInert, markPure } from './purity.js';
import { bind, holderOf, isOverridable, type Bound } from './scope.js';

/** Engines limit the arguments of a call, so a longer literal is passed whole. */
const MAX_ARGUMENTS = 64;

/** The scope, if it is a literal whose keys become variables. */
function copiedLiteral(site: ScopeSite, { id, value }: Bound): t.ObjectExpression | undefined {
  const literal = unwrap(value);
  const isCopied = site.source === 'literal' && id.type === 'ObjectPattern';
  return isCopied && literal.type === 'ObjectExpression' ? literal : undefined;
}

/**
 * The literal's values, unless one needs the literal: a method for `super`, or a function for its
 * name, unless `isNamed` says that it gets that anyway. So does a comment. Node 20 cannot parse
 * `f([1], [a] = b)`.
 */
function plainValues(
  literal: t.ObjectExpression,
  isNamed: (index: number) => boolean = () => false,
): t.Expression[] | undefined {
  const { properties } = literal;
  if ([literal, ...properties].some((each) => each.leadingComments ?? each.trailingComments))
    return undefined;
  const values = properties.flatMap((each, index) => {
    if (each.type !== 'ObjectProperty') return [];
    const value = each.value as t.Expression;
    const needsKey = isAnonymous(value) && !isNamed(index);
    return needsKey || unwrap(value).type === 'AssignmentExpression' ? [] : [value];
  });
  return values.length === properties.length && values.length <= MAX_ARGUMENTS ? values : undefined;
}

/** A `let` with such a value is an implicit `any`, to a host that checks the output's types. */
function isUntyped(value: t.Node): boolean {
  if (value.type === 'ArrayExpression') return value.elements.length === 0;
  return (
    value.type === 'NullLiteral' || (value.type === 'Identifier' && value.name === 'undefined')
  );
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

/**
 * Declares the names of a site that has no closure. Bundlers keep any pattern, so a literal becomes
 * `let a = 1, b = 2`, or else `let _scope = { a() {} }, a = (() => _scope.a)()` with a pure call.
 */
export function declareNames(cx: Context, site: ScopeSite, bound: Bound): t.Statement {
  const { t } = cx;
  const literal = copiedLiteral(site, bound);
  if (!literal?.properties.length || literal.properties.some(isAccessor)) {
    return at(site.path.node, declare(cx, 'let', bound.id, bound.value));
  }
  const [ids, names] = [boundBy(bound.id), [...site.names.keys()]];
  const plain = plainValues(literal, (index) => ids[index]?.name === names[index]);
  const values = plain?.some(isUntyped) ? undefined : plain;
  const read = (name: string): t.Expression => {
    const getter = t.arrowFunctionExpression([], member(cx, holderOf(cx, site), name));
    return t.addComment(t.callExpression(getter, []), 'leading', '#__PURE__');
  };
  const declarators = (values ?? names.map(read)).map((value, index) =>
    t.variableDeclarator(ids[index] as t.Identifier, value),
  );
  if (!values) declarators.unshift(t.variableDeclarator(holderOf(cx, site), bound.value));
  return at(site.path.node, t.variableDeclaration('let', declarators));
}

/** `((_value, _use) => _use(_value))(value, closure)`: the call, with its parts in the user's order. */
function callInOrder(cx: Context, closure: t.Expression, value: t.Expression): t.CallExpression {
  const { t } = cx;
  const first = (): t.Identifier => cx.sharedTemp('value');
  const second = (): t.Identifier => cx.sharedTemp('use');
  const apply = t.arrowFunctionExpression(
    [first(), second()],
    t.callExpression(second(), [first()]),
  );
  return t.callExpression(apply, [value, closure]);
}

function enclose(cx: Context, site: ScopeSite, bound: Bound, body: t.Expression): t.CallExpression {
  const { t } = cx;
  // SWC, should it compile the result, moves a class's computed keys out of an arrow with no block.
  const block = isInlineFunction(site.target) ? body : t.blockStatement([t.returnStatement(body)]);
  // The parameters, and the helpers around the target, stand for the scope. With the target's place,
  // coverage would mark its line as run. With the call's, Vitest would take the closure and an arrow
  // target for one function, since it places an arrow by the token before it.
  const helpers = /^(Call|Member)Expression$/.test(body.type) ? [body] : [];
  for (const each of [...boundBy(bound.id), ...helpers]) at(site.path.node.arguments[0]!, each);
  if (cx.keepsOrder(site.path.node)) {
    return callInOrder(cx, t.arrowFunctionExpression([bound.id], block), bound.value);
  }
  const literal = copiedLiteral(site, bound);
  const values = literal && plainValues(literal);
  const parameters = values ? boundBy(bound.id) : [bound.id];
  return t.callExpression(t.arrowFunctionExpression(parameters, block), values ?? [bound.value]);
}

/** The target, with its name and, under `overridable`, tied to its scope. */
function finishTarget(cx: Context, site: ScopeSite, target: t.Expression): t.Expression {
  if (!isOverridable(cx, site)) {
    return liftOf(cx, site) ? target : named(cx, target, nameAt(cx, site.path));
  }
  exposeFields(cx, site);
  return callOnNamed(cx, site.path, target, (value) => expose(cx, site, value));
}

/** A lifted target. Babel's CommonJS transform would declare the name of a default export's expression. */
function standAlone(cx: Context, site: ScopeSite, body: t.Expression): t.Node {
  if (liftOf(cx, site)?.isDeclaration) return { ...body, type: 'FunctionDeclaration' } as t.Node;
  const inner = unwrap(body);
  const isDefault = hasType(withWrappers(site.path).parent, 'ExportDefaultDeclaration');
  return isDefault && inner.type === 'FunctionExpression' && inner.id
    ? withoutThis(cx, body)
    : body;
}

export function expandCall(cx: Context, site: ScopeSite): void {
  const { path } = site;
  const target = path.node.arguments.at(-1) as t.Expression;
  const bound = bind(cx, site);
  const literal = copiedLiteral(site, bound);
  const mayRunGetters =
    bound.id.type === 'ObjectPattern' && (!literal || literal.properties.some(isAccessor));
  const isPure = !mayRunGetters && isInert(cx, target);
  const body = finishTarget(cx, site, target);

  const statement = liftOf(cx, site)?.statement;
  if (statement) {
    cx.edits.insertBefore(statement, [declareNames(cx, site, bound)]);
    return replace(path, cx.t.inheritsComments(standAlone(cx, site, body), path.node));
  }
  if (site.isHoisted) return replace(path, hoist(cx, bound, body));
  const call = at(path.node, enclose(cx, site, bound, body));
  cx.t.inheritsComments(call, path.node);
  replace(path, isPure ? markPure(cx, call, path) : call);
}
