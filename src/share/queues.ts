// The scopes of a body whose `run` is called from elsewhere, as by a queue (see `carrier.ts`).
import type { Choose } from './carrier.js';
import { find, withEntry, type Entries, type ScopeEntry } from './entries.js';
import { aroundQueue, nameOf } from './errors.js';

/** The open scopes that a list has and `before` has not, and in which no wrapper's `run` has been called. */
function vacant(entries: Entries | undefined, before: Entries | undefined): ScopeEntry[] {
  const found: ScopeEntry[] = [];
  for (; entries && entries !== before; entries = entries.next) {
    const { of, key, scope } = entries.entry;
    const isNew = scope?.isOpen && !scope.isTaken && find(before, of, key)?.scope !== scope;
    if (isNew) found.unshift(entries.entry as ScopeEntry);
  }
  return found;
}

export const scopesOfBody: Choose<Entries> = (ticket, found, call) => {
  const isOwn = found?.ticket === ticket;
  // `(run) => inTransaction(() => queue.add(run))`. The scope may be for the body, or for other work.
  if (!isOwn && vacant(ticket.latest, ticket.value).length > 0) throw aroundQueue(nameOf(call));
  let entries = isOwn ? found.value : ticket.value;
  if (!found?.ticket || found.value === found.ticket.value) return entries;
  // `(run) => queue.add(() => inTransaction(run))` opens its scope under the ticket of the call before.
  for (const entry of vacant(found.value, found.ticket.value)) {
    entry.scope.isTaken = true;
    if (!isOwn) entries = withEntry(entries, entry);
  }
  return entries;
};
