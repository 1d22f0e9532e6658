// A composed wrapper hands on the names that it was given with its own. Joiners get only its own.
import { NOTHING, PARTS, merge, pairOf, type Pair } from '../runtime/merge.js';
import type { Values } from '../runtime/types.js';

/** The same names in another object, which no wrapper can supply by chance. */
export const aliasOf = (scope: Values): Values => pairOf(scope, NOTHING);

function partsOf(scope: unknown): Pair | undefined {
  try {
    const parts = (scope as { [PARTS]?: Pair } | undefined)?.[PARTS];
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
  return parts ? merge(without(parts.outer, given) as Values, without(parts.inner, given)) : scope;
}
