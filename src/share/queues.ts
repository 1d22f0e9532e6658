// The scopes of a body whose `run` is called from elsewhere, as by a queue (see `carrier.ts`).
import type { Choose } from './carrier.js';
import { find, withEntry, type Entries, type Entry, type Setting } from './entries.js';
import { besideQueue, nameOf } from './errors.js';

const stateOf = (entry: Entry | undefined): Setting | undefined => entry?.scope ?? entry?.setting;

/** What a list has and `before` has not, if it is open, and no wrapper's `run` has been called in it. */
function vacant(entries: Entries | undefined, before: Entries | undefined): Entry[] {
  const found: Entry[] = [];
  for (; entries && entries !== before; entries = entries.next) {
    const { entry } = entries;
    const state = stateOf(entry);
    const isNew =
      state?.isOpen && !state.isTaken && stateOf(find(before, entry.of, entry.key)) !== state;
    if (isNew) found.unshift(entry);
  }
  return found;
}

export const scopesOfBody: Choose<Entries> = (ticket, found, call) => {
  const isOwn = found?.ticket === ticket;
  // `(run) => inTransaction(() => queue.add(run))`. The scope may be for the body, or for other work.
  if (!isOwn && vacant(ticket.latest, ticket.value).length > 0) throw besideQueue(nameOf(call));
  let entries = isOwn ? found.value : ticket.value;
  if (!found?.ticket || found.value === found.ticket.value) return entries;
  // `(run) => queue.add(() => inTransaction(run))` opens its scope under the ticket of the call before.
  for (const entry of vacant(found.value, found.ticket.value)) {
    (stateOf(entry) as Setting).isTaken = true;
    if (isOwn) continue;
    // A context may have been made from that call's values, such as its user.
    if (!entry.scope) throw besideQueue(nameOf(call));
    entries = withEntry(entries, entry);
  }
  return entries;
};
