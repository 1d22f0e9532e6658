// A composed wrapper hands on the names that it was given with its own. Joiners get only its own.
import { NOTHING, PARTS, merge, withPart, type Parts } from '../runtime/merge.js';
import type { Values } from '../runtime/types.js';

/** The same names in another object, which no wrapper can supply by chance. */
export const aliasOf = (scope: Values): Values =>
  merge({ inner: NOTHING, outer: { inner: scope, outer: undefined } });

function partsOf(scope: unknown): Parts | undefined {
  try {
    const parts = (scope as { [PARTS]?: Parts } | undefined)?.[PARTS];
    // A proxy may answer to every key, or throw.
    return parts && Object.hasOwn(parts, 'inner') ? parts : undefined;
  } catch {
    return undefined;
  }
}

export function without(scope: unknown, given: Values | undefined): unknown {
  if (!given) return scope;
  if (scope === given) return NOTHING;
  const parts = partsOf(scope);
  const kept = (each: Parts | undefined): Parts | undefined =>
    each && withPart(kept(each.outer), without(each.inner, given));
  return parts ? merge(kept(parts)) : scope;
}
