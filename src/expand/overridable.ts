// With the `overridable` option, tells the runtime which scope each function belongs to.
import type * as t from '@babel/types';
import type { ScopeSite } from '../analyze/index.js';
import type { Context } from './context.js';
import { named, nameOfMember } from './naming.js';
import { holderOf } from './scope.js';

/** `_expose(target, _scope)`, which returns the target. Given a key, and `"get"` or `"set"` for an
 * accessor, it exposes that member. */
export function expose(
  cx: Context,
  site: ScopeSite,
  target: t.Expression,
  ...member: t.Expression[]
): t.CallExpression {
  return cx.runtime.call('expose', site.path, [target, holderOf(cx, site), ...member]);
}

/** A function in an instance field is made anew for each instance, so it is exposed there. */
export function exposeFields(cx: Context, site: ScopeSite): void {
  for (const node of site.fields) {
    const name = nameOfMember({ ...site.path, node });
    node.value = expose(cx, site, named(cx, node.value as t.Expression, name));
  }
}
