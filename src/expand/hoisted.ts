// The names of a site that has no closure: a decorator, a lifted target, or one that holds a server
// function. They are declared outside the target, under names of their own. Other tools read the
// user's identifiers, as ttag does for a message's id, so each function takes its names back:
//
//   @inject({ who }) greet() { return t`Hi ${who}`; }
//   ->  let _who = who; ... greet() { const who = _who; return t`Hi ${who}`; }
import type * as t from '@babel/types';
import type { InjectedName, ScopeSite } from '../analyze/index.js';
import { parentOf, type Path } from '../analyze/path.js';
import { isWrite } from '../analyze/syntax.js';
import { HOOK } from '../language/words.js';
import { declare } from './build.js';
import type { Context } from './context.js';
import type { OtherMacros } from './other-macros.js';
import { rename } from './references.js';

/** The innermost of the target's functions that has a use in its body. */
function functionAround(cx: Context, site: ScopeSite, use: Path): t.Function | undefined {
  for (let path = use; path.node !== site.target && path !== site.path; path = parentOf(path)) {
    const { node } = parentOf(path);
    if (path.key === 'body' && cx.t.isFunction(node)) return node;
  }
  return undefined;
}

export function rewriteHoistedUses(
  cx: Context,
  site: ScopeSite,
  injected: InjectedName,
  others: OtherMacros,
): void {
  const { t } = cx;
  const { name, references } = injected;
  const variable = cx.temps.of(injected, name);
  if (variable === name) return;
  // A copy would miss assignments, and React's tools want a hook declared outside its caller.
  const canCopy = !HOOK.test(name) && !references.some(isWrite);
  const functions = new Set<t.Function>();
  for (const reference of references) {
    const owner = canCopy && functionAround(cx, site, reference);
    if (owner) functions.add(owner);
    else rename(cx, [reference], variable, others);
  }
  for (const owner of functions) {
    cx.edits.prependToBody(owner, declare(cx, 'const', t.identifier(name), t.identifier(variable)));
  }
}
