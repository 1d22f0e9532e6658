// The value that a site binds, and the variables that it binds it to.
import type * as t from '@babel/types';
import type { ScopeSite } from '../analyze/index.js';
import { MOCK } from '../language/words.js';
import { pattern, strings } from './build.js';
import type { Context } from './context.js';
import { rewriteHoistedUses } from './hoisted.js';
import type { OtherMacros } from './other-macros.js';
import { redirect } from './references.js';

export function isOverridable(cx: Context, site: ScopeSite): boolean {
  return cx.options.overridable && site.form === 'inject';
}

/** Whether the names are properties of a scope object, and not variables. */
function usesProperties(cx: Context, site: ScopeSite): boolean {
  return site.form === 'inject.live' || isOverridable(cx, site);
}

/** What to call the object behind some names. A `jest.mock` factory may use it if it may use them. */
export function holderHint(names: Iterable<string>): string {
  return [...names].some((name) => MOCK.test(name)) ? 'mockScope' : 'scope';
}

/** The variable that holds the site's wrapper or its scope object. */
export function holderOf(cx: Context, site: ScopeSite): t.Identifier {
  return cx.temp(site, site.form === 'inject.around' ? 'wrapper' : holderHint(site.names.keys()));
}

/** `_checkNames(scope, ["a", "b"])`, which returns the scope. */
export function checked(
  cx: Context,
  site: ScopeSite,
  scope: t.Expression,
  names: readonly string[],
): t.Expression {
  const inferred = site.source === 'inferred' ? [cx.t.booleanLiteral(true)] : [];
  return cx.runtime.call('checkNames', site.path, [scope, strings(cx, names), ...inferred]);
}

/** Rewrites the uses of the names, where they do not stay as they are. */
export function rewriteUses(cx: Context, site: ScopeSite, others: OtherMacros): void {
  if (site.form === 'inject.around') return;
  const holder = usesProperties(cx, site) && holderOf(cx, site).name;
  for (const each of site.names.values()) {
    if (holder) redirect(cx, each.references, holder, each.name, others);
    else if (site.isHoisted) rewriteHoistedUses(cx, site, each, others);
  }
}

export interface Bound {
  readonly id: t.Identifier | t.ObjectPattern;
  readonly value: t.Expression;
}

export function bind(cx: Context, site: ScopeSite): Bound {
  let value = site.path.node.arguments[0] as t.Expression;
  if (site.form === 'inject.around') return { id: holderOf(cx, site), value };
  const names = [...site.names.values()];
  if (site.source !== 'literal') {
    const needed = names.filter(({ origin }) => origin !== 'key').map(({ name }) => name);
    value = checked(cx, site, value, needed);
  }
  if (isOverridable(cx, site)) {
    value = cx.runtime.call('overridable', site.path, [value, strings(cx, [...site.names.keys()])]);
  }
  if (usesProperties(cx, site)) return { id: holderOf(cx, site), value };
  const variables = names.map((each): [string, t.Identifier] => [
    each.name,
    cx.temps.has(each) ? cx.temp(each, each.name) : cx.t.identifier(each.name),
  ]);
  return { id: pattern(cx, variables), value };
}
