// The rules for parts.
//
// A savepoint is a mark in the one line of statements on a connection, and to undo it undoes all that
// came after. So the parts of a scope take turns, and if other work may have come after the mark of a
// part that is undone, the whole scope fails.
import type { Call } from '../runtime/types.js';
import { behindGenerator, cannotWait, cutOff, insideWrapper, overlapped } from './errors.js';
import type { Part } from './scope.js';

/** Puts a part in line. Gives a promise of its turn, unless it has that at once. */
export function queueUp(part: Part, { kind }: Call): Promise<void> | undefined {
  const { name, parent } = part;
  const before = parent.lastPart;
  if (before) {
    const outer = part.caller?.part;
    if (outer && !outer.hasEnded) throw insideWrapper(name, outer.name);
    if (before.isGenerator) throw behindGenerator(name, before.name);
    part.isAsync = before.isAsync && before.wrapper === part.wrapper;
    const canWait = kind === 'plain' ? part.isAsync : kind !== 'generator';
    if (!canWait) throw cannotWait(name, before.name);
  }
  parent.lastPart = part;
  return before && new Promise((wake) => (before.wakeNext = wake));
}

export function passTurn(part: Part): void {
  part.hasEnded = true;
  if (part.parent.lastPart === part) part.parent.lastPart = undefined;
  part.wakeNext?.();
}

/** Whether a joiner outside a part has begun or ended since its start, or is at work and is no caller of it. */
function wasDisturbed(part: Part): boolean {
  for (let each: Part | undefined = part; each; each = each.parent.owner.part) {
    let callers = 0;
    for (let one = each.caller; one; one = one.caller) callers += one.working;
    if (each.parent.stirredAt > part.startedAt || each.parent.working > callers) return true;
  }
  return false;
}

/** How a part's wrapper has ended. One that is cut off has left work that may still write. */
export type Ending = 'kept' | 'undone' | 'cut off';

export function endPart(part: Part, how: Ending, cause: unknown): void {
  const { whole } = part.parent;
  if (how === 'cut off') whole.doom ??= cutOff(part.name, whole.owner.name, cause);
  if (how === 'undone' && !whole.doom && wasDisturbed(part)) {
    whole.doom = overlapped(part.name, whole.owner.name, cause);
  }
  passTurn(part);
}
