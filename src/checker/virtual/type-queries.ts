// `typeof name` in types. The analysis leaves types alone, since they are no part of the program.
import type * as t from '@babel/types';
import type { ScopeSite } from '../../analyze/index.js';
import type { Slots } from '../../analyze/path.js';
import { boundBy } from '../../analyze/syntax.js';
import { types } from '../../text-route/babel-parts.js';

export function childrenOf(node: t.Node): t.Node[] {
  return (types.VISITOR_KEYS[node.type] ?? [])
    .flatMap((key) => (node as unknown as Slots)[key])
    .filter((child) => child !== null && child !== undefined);
}

/** What a node declares for the types inside it. */
export function declaredIn(node: t.Node): t.Identifier[] {
  const patterns = 'params' in node ? node.params : 'parameters' in node ? node.parameters : [];
  const own = childrenOf(node).flatMap((each): t.Node[] => {
    const isExport =
      each.type === 'ExportNamedDeclaration' || each.type === 'ExportDefaultDeclaration';
    const child = (isExport && each.declaration) || each;
    if (child.type === 'VariableDeclaration') return child.declarations.map(({ id }) => id);
    if (types.isTSTypeAliasDeclaration(child) || types.isTSInterfaceDeclaration(child)) return [];
    return types.isDeclaration(child) && 'id' in child && child.id ? [child.id] : [];
  });
  const caught = node.type === 'CatchClause' && node.param ? [node.param] : [];
  return [...patterns, ...own, ...caught].flatMap((pattern) => boundBy(pattern));
}

/** The values and types that a piece of a function's body declares, in any block. */
export function localsIn(node: t.Node): string[] {
  if (types.isFunction(node)) return [];
  const isType = types.isTSTypeAliasDeclaration(node) || types.isTSInterfaceDeclaration(node);
  const own = isType ? [node.id] : declaredIn(node);
  return [...own.map(({ name }) => name), ...childrenOf(node).flatMap(localsIn)];
}

/** The identifiers in type queries that mean one of a site's names, and none of an inner site's. */
export function findTypeQueries(site: ScopeSite, inner: readonly ScopeSite[]): t.Identifier[] {
  const found: t.Identifier[] = [];
  const visit = (node: t.Node, outer: readonly string[]): void => {
    const shadowing = [
      ...declaredIn(node).map(({ name }) => name),
      ...inner.flatMap(({ target, names }) => (target === node ? [...names.keys()] : [])),
    ];
    const names = outer.filter((name) => !shadowing.includes(name));
    if (names.length === 0 || node === site.path.node) return;
    if (node.type === 'TSTypeQuery') {
      let first: t.Node = node.exprName;
      while (first.type === 'TSQualifiedName') first = first.left;
      if (first.type === 'Identifier' && names.includes(first.name)) found.push(first);
    }
    for (const child of childrenOf(node)) visit(child, names);
  };
  visit(site.target, [...site.names.keys()]);
  return found;
}
