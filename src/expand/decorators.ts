// A decorator's value is bound before its class, which stays a declaration where it was one, so
// other decorators and types work on it as before:
//
//   class A { @inject({ a: 1 }) m() { return a; } }
//   ->  let { a: _a } = { a: 1 }; class A { m() { return _a; } }
import type * as t from '@babel/types';
import type { ClassStep, ScopeSite } from '../analyze/index.js';
import { hasType, parentOf, type Path } from '../analyze/path.js';
import { isClass, withWrappers, type Member } from '../analyze/syntax.js';
import { at, declare, member } from './build.js';
import type { Context } from './context.js';
import { replace } from './edits.js';
import { keyValue, nameAt, named, nameOfMember } from './naming.js';
import { expose, exposeFields } from './overridable.js';
import { bind, isOverridable } from './scope.js';

function decoratorOf(site: ScopeSite): Path {
  return parentOf(withWrappers(site.path));
}

/** What exposes a site's target once the class is defined. */
function exposure(cx: Context, site: ScopeSite, self: () => t.Identifier): t.Expression[] {
  exposeFields(cx, site);
  if (isClass(site.target)) return [expose(cx, site, self())];
  const path = parentOf<Member & { static?: boolean }>(decoratorOf(site));
  if (site.fields.length > 0 || path.node.key.type === 'PrivateName') return [];
  const holder = path.node.static ? self() : member(cx, self(), 'prototype');
  return [expose(cx, site, holder, keyValue(cx, nameOfMember(path)))];
}

/** `(() => { before; class A {}; after; return A; })()` */
function enclose(
  cx: Context,
  { path }: ClassStep,
  self: () => t.Identifier,
  [before, after]: [t.Statement[], t.Statement[]],
): t.Expression {
  const { t } = cx;
  const { node } = path;
  const name = node.id ? undefined : nameAt(cx, path);
  const definition = node.id
    ? ({ ...node, type: 'ClassDeclaration' } as t.ClassDeclaration)
    : declare(
        cx,
        'const',
        self(),
        // Without a name of its own the class would take the variable's.
        named(cx, { ...node, type: 'ClassExpression' }, name ?? ''),
      );
  const body = t.blockStatement([...before, definition, ...after, t.returnStatement(self())]);
  return at(node, t.callExpression(t.arrowFunctionExpression([], body), []));
}

export function expandClass(cx: Context, step: ClassStep): void {
  const { t, edits } = cx;
  const { path, sites } = step;
  const { node } = path;
  const self = (): t.Identifier => (node.id ? t.identifier(node.id.name) : cx.temp(node, 'class'));

  const before = sites.map((site) => {
    const { id, value } = bind(cx, site);
    edits.splice(decoratorOf(site), []);
    return at(site.path.node, declare(cx, 'let', id, value));
  });
  for (const owner of new Set(sites.map(({ target }) => target as t.Class))) {
    edits.settle(owner.decorators ?? []);
    if (owner.decorators?.length === 0) owner.decorators = null;
  }
  // The innermost scope is exposed first, since the first that has a name is the one overridden.
  const after = sites
    .filter((site) => isOverridable(cx, site))
    .reverse()
    .flatMap((site) => exposure(cx, site, self))
    .map((expression) => t.expressionStatement(expression));

  if (node.type === 'ClassExpression' || (!node.id && after.length > 0)) {
    return replace(path, enclose(cx, step, self, [before, after]));
  }
  const isExported =
    hasType(path.parent, 'ExportNamedDeclaration') ||
    hasType(path.parent, 'ExportDefaultDeclaration');
  const statement = isExported ? parentOf(path) : path;
  edits.splice(statement, [...before, statement.node, ...after]);
}
