// The names of a site that has no closure: a decorator, a lifted target, or one that holds a server
// function. They are declared outside the target, under names of their own. Other tools read the
// user's identifiers, as ttag does for a message's id, so each function takes its names back:
//
//   @inject({ who }) greet() { return t`Hi ${who}`; }
//   ->  let _who = who; ... greet() { const who = _who; return t`Hi ${who}`; }
import type * as t from '@babel/types';
import type { InjectedName, Reference, ScopeSite } from '../analyze/index.js';
import { parentOf, type Path } from '../analyze/path.js';
import { contains, nameOf } from '../analyze/search.js';
import { isErased, isWrite } from '../analyze/syntax.js';
import { HOOK } from '../language/words.js';
import { declare } from './build.js';
import type { Context } from './context.js';
import type { OtherMacros } from './other-macros.js';
import { rename } from './references.js';

/** The nodes around a use, from the inside out, as far as they are the target's. */
function* placesOf(site: ScopeSite, use: Path): Generator<Path> {
  for (let path = use; path.node !== site.target && path !== site.path; path = parentOf(path)) {
    yield path;
  }
}

/** A copy would miss assignments, and React's tools want a hook declared outside its caller. */
function canCopy({ name, references }: InjectedName): boolean {
  return !HOOK.test(name) && !references.some(isWrite);
}

/** The nearest function around a use, if it is the target's and has the use in its body. */
function ownerOf(cx: Context, site: ScopeSite, use: Path): t.Function | undefined {
  for (const path of placesOf(site, use)) {
    const { node } = parentOf(path);
    if (cx.t.isFunction(node)) return path.key === 'body' ? node : undefined;
  }
  return undefined;
}

/** Whether hoisting may respell a name in a tagged template, whose tag may be a tool's. */
export function mayRenameInTemplate(cx: Context, site: ScopeSite): boolean {
  const isInTemplate = (use: Path): boolean =>
    [...placesOf(site, use)].some(({ key }) => key === 'quasi');
  return (
    site.form === 'inject' &&
    [...site.names.values()].some((each) => {
      const isCopied = canCopy(each);
      return each.references.some(
        (use) => !(isCopied && ownerOf(cx, site, use)) && isInTemplate(use),
      );
    })
  );
}

/** Whether a function has a `declare const` of the name, beside which no real one can stand. */
function hasAmbient(cx: Context, { body }: t.Function, name: string): boolean {
  const mentions = (each: t.Node): boolean =>
    isErased(each) && contains(cx.t.VISITOR_KEYS, each, (node) => nameOf(node) === name);
  return body.type === 'BlockStatement' && body.body.some(mentions);
}

export function rewriteHoistedUses(
  cx: Context,
  site: ScopeSite,
  injected: InjectedName,
  others: OtherMacros,
): void {
  const { t } = cx;
  const { name } = injected;
  const variable = cx.temps.of(injected, name);
  if (variable === name) return;
  const uses = new Map<t.Function | undefined, Reference[]>();
  const isCopied = canCopy(injected);
  for (const use of injected.references) {
    const owner = isCopied ? ownerOf(cx, site, use) : undefined;
    if (!uses.get(owner)?.push(use)) uses.set(owner, [use]);
  }
  for (const [owner, references] of uses) {
    if (!owner || hasAmbient(cx, owner, name)) rename(cx, references, variable, others);
    else
      cx.edits.prependToBody(
        owner,
        declare(cx, 'const', t.identifier(name), t.identifier(variable)),
      );
  }
}
