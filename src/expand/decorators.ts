// A decorator's value is bound before its class, which stays a declaration where it was one, so
// other decorators and types work on it as before:
//
//   class A { @inject({ a: 1 }) m() { return a; } }
//   ->  let _a = 1; class A { m() { const a = _a; return a; } }
import type * as t from '@babel/types';
import type { ClassStep, ScopeSite } from '../analyze/index.js';
import { hasType, parentOf, type Path } from '../analyze/path.js';
import { isClass, withWrappers, type Member } from '../analyze/syntax.js';
import { at, declare, member } from './build.js';
import { declareNames } from './closure.js';
import type { Context } from './context.js';
import { replace } from './edits.js';
import { keyValue, nameAt, named, nameOfMember } from './naming.js';
import { expose, exposeFields } from './overridable.js';
import { bind, isOverridable } from './scope.js';

function decoratorOf(site: ScopeSite): Path {
  return parentOf(withWrappers(site.path));
}

/** Whether the class is, or becomes, a declaration. */
function isDeclared({ path: { node }, sites }: ClassStep): boolean {
  return !!node.id && (node.type === 'ClassDeclaration' || sites.at(-1)?.target !== node);
}

function selfOf(cx: Context, step: ClassStep): t.Identifier {
  const { id } = step.path.node;
  return id && isDeclared(step) ? cx.t.identifier(id.name) : cx.temp(step, 'class');
}

/** What exposes a site's target once the class is defined. */
function exposure(cx: Context, site: ScopeSite, self: t.Identifier): t.Expression[] {
  exposeFields(cx, site);
  if (isClass(site.target)) return [expose(cx, site, self)];
  const path = parentOf<Member & { static?: boolean }>(decoratorOf(site));
  if (site.fields.length > 0 || path.node.key.type === 'PrivateName') return [];
  const holder = path.node.static ? self : member(cx, self, 'prototype');
  const { kind } = site.target as t.ClassMethod;
  const accessor = kind === 'get' || kind === 'set' ? [cx.t.stringLiteral(kind)] : [];
  return [expose(cx, site, holder, keyValue(cx, nameOfMember(path)), ...accessor)];
}

/**
 * `(() => { before; const _class = class {}; after; return _class; })()`. The decorators of members
 * can use the class's own name, and its own decorators cannot, so with both it becomes
 * `own; { members; class A {}; after; return A; }`.
 */
function enclose(
  cx: Context,
  step: ClassStep,
  before: t.Statement[],
  after: t.Statement[],
): t.Expression {
  const { t } = cx;
  const { node } = step.path;
  const end = [...after, t.returnStatement(selfOf(cx, step))];
  let body;
  if (isDeclared(step)) {
    const members = before.splice(step.sites.filter(({ target }) => target === node).length);
    const declaration = { ...node, type: 'ClassDeclaration' } as t.ClassDeclaration;
    body = [...before, t.blockStatement([...members, declaration, ...end])];
  } else {
    const value = { ...node, type: 'ClassExpression' } as t.ClassExpression;
    // Without a name of its own the class would take the variable's.
    const definition = named(cx, value, nameAt(cx, step.path) ?? '');
    body = [...before, declare(cx, 'const', selfOf(cx, step), definition), ...end];
  }
  return at(node, t.callExpression(t.arrowFunctionExpression([], t.blockStatement(body)), []));
}

export function expandClass(cx: Context, step: ClassStep): void {
  const { t, edits } = cx;
  const { path, sites } = step;
  const { node } = path;

  const before = sites.map((site) => {
    const decorator = decoratorOf(site);
    edits.splice(decorator, []);
    const { node: owner } = parentOf(decorator);
    const below = decorator.node.trailingComments;
    if (below) owner.leadingComments = [...(owner.leadingComments ?? []), ...below];
    return declareNames(cx, site, bind(cx, site));
  });
  for (const owner of new Set(sites.map(({ target }) => target as t.Class))) {
    edits.settle(owner.decorators ?? []);
    if (owner.decorators?.length === 0) owner.decorators = null;
  }
  // The innermost scope is exposed first, since the first that has a name is the one overridden.
  const after = sites
    .filter((site) => isOverridable(cx, site))
    .reverse()
    .flatMap((site) => exposure(cx, site, selfOf(cx, step)))
    .map((expression) => at(expression, t.expressionStatement(expression)));

  if (node.type === 'ClassExpression' || (!node.id && after.length > 0)) {
    return replace(path, enclose(cx, step, before, after));
  }
  const isExported =
    hasType(path.parent, 'ExportNamedDeclaration') ||
    hasType(path.parent, 'ExportDefaultDeclaration');
  const statement = isExported ? parentOf(path) : path;
  edits.splice(statement, [...before, statement.node, ...after]);
}
