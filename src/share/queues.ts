// The scopes of a body whose `run` is called from elsewhere, as by a queue (see `carrier.ts`).
import { misuse } from '../runtime/check.js';
import type { Choose } from './carrier.js';
import { without, type Entries } from './entries.js';
import { nameOf } from './scope.js';

/** The open scopes in a list that were added after `since`, and in which no wrapper's `run` has been called. */
function* vacant(entries: Entries | undefined, since: Entries | undefined): Generator<Entries> {
  for (; entries && entries !== since; entries = entries.next) {
    if (entries.scope.isOpen && !entries.scope.isTaken) yield entries;
  }
}

export const scopesOfBody: Choose<Entries> = (ticket, found, call) => {
  const isOwn = found?.ticket === ticket;
  // `(run) => inTransaction(() => queue.add(run))`. The scope may be for the body, or for other work.
  if (!isOwn && ticket.latest && !vacant(ticket.latest, ticket.value).next().done) {
    throw misuse(
      `the wrapper of ${nameOf(call)} has opened a shared scope, and run() is called from outside it, ` +
        'as by a queue. Put the two side by side, as in compose(shared, queued)',
    );
  }
  let entries = isOwn ? found.value : ticket.value;
  if (!found?.ticket || found.value === found.ticket.value) return entries;
  // `(run) => queue.add(() => inTransaction(run))` opens its scope under the ticket of the call before.
  for (const each of vacant(found.value, found.ticket.value)) {
    each.scope.isTaken = true;
    if (!isOwn) entries = { ...each, next: without(entries, each.shared) };
  }
  return entries;
};
