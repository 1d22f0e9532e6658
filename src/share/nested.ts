// A part: a call under `.nested`. It joins the scope that it finds, waits for its turn (`parts.ts`),
// and then is the owner of a scope inside that one.
import { withScope } from '../runtime/compose.js';
import { merge, withPart } from '../runtime/merge.js';
import { isPromise } from '../runtime/probe.js';
import type { Wrapping } from '../runtime/realm.js';
import type { Call, Run } from '../runtime/types.js';
import type { ScopeEntry } from './entries.js';
import { late, nameOf } from './errors.js';
import { join } from './joiner.js';
import { Owner } from './owner.js';
import { passTurn, queueUp } from './parts.js';
import type { Part } from './scope.js';
import type { Sharing } from './sharing.js';

export function nest(
  sharing: Sharing,
  found: ScopeEntry,
  wrapper: Wrapping,
  run: Run<unknown>,
  call: Call,
): unknown {
  const { scope: parent, caller, key } = found;
  const part: Part = {
    name: nameOf(call),
    parent,
    caller,
    wrapper,
    isGenerator: call.kind === 'generator' || call.kind === 'async generator',
    isAsync: false,
    startedAt: 0,
    hasEnded: false,
    wakeNext: undefined,
  };

  function start(): unknown {
    if (!parent.isOpen) {
      passTurn(part);
      throw late(part.name, parent.owner.name);
    }
    part.startedAt = ++sharing.clock;
    const scope = merge(withPart(withPart(undefined, call.scope), parent.names));
    const owner = new Owner(sharing, key, wrapper, run, call, part);
    const result = owner.callWrapper(withScope(call, scope));
    part.isAsync = !owner.hasRun && isPromise(result);
    return result;
  }

  return join(sharing, found, () => queueUp(part, call)?.then(start) ?? start(), call, part);
}
