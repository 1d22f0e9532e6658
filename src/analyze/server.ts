// React's server functions. Next.js rejects `this` and `arguments` in one, and serialises the
// variables that it takes from enclosing functions, so they are expanded in ways of their own.
import type * as t from '@babel/types';
import { hasType, parentOf, type Path } from './path.js';
import { SiteScope, type Scope } from './scope.js';
import type { State } from './state.js';
import { isMethod } from './syntax.js';

export function isServerDirective({ value }: t.Directive): boolean {
  return /^use (server$|cache$|cache: )/.test(value.value);
}

function hasServerDirective(node: t.Node): boolean {
  return 'directives' in node && node.directives.some(isServerDirective);
}

/** Whether a call is evaluated once at most, as part of a simple top-level statement. */
export function isEvaluatedOnce({ place }: State, call: Path): boolean {
  if (place.frame || place.receiver) return false;
  let statement = call;
  while (!hasType(statement.parent, 'Program')) statement = parentOf(statement);
  return /^(Export|Expression|Variable)/.test(statement.node.type);
}

/** Says whether a function is a server function, and tells the sites around an inline one. */
export function noteServerFunction(state: State, node: t.Function): boolean {
  if (!node.async || node.generator) return false;
  if (!hasServerDirective(node.body)) {
    const isTopLevel = !state.place.frame && !state.place.enclosed && !state.place.receiver;
    return isTopLevel && !isMethod(node) && hasServerDirective(state.result.program.node);
  }
  for (let scope: Scope | undefined = state.place.scope; scope; scope = scope.parent) {
    if (scope instanceof SiteScope && scope.isEvaluatedOnce) scope.site.isHoisted = true;
  }
  return true;
}
