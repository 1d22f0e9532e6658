import { provide } from 'inject.macro/runtime';
import { share } from 'inject.macro/share';

// Next bundles pages and route handlers apart, so what they share lives on globalThis.
const shared = globalThis as { saved?: { notes: string[] } };
const saved = (shared.saved ??= { notes: ['Read the manual'] });

/** Stands in for a database's transaction: nobody else sees its changes before the commit. */
export class Store {
  #changes: ((notes: string[]) => string[])[] = [];

  list(): string[] {
    return this.#changes.reduce((notes, change) => change(notes), [...saved.notes]);
  }

  add(note: string): void {
    this.#changes.push((notes) => [...notes, note]);
  }

  clear(): void {
    this.#changes.push(() => []);
  }

  commit(): void {
    saved.notes = this.list();
  }
}

/** One store for a call and all that it calls, whose changes are kept if the call succeeds. */
export const withStore = share(
  provide(function* () {
    const store = new Store();
    yield { store };
    store.commit();
  }),
  // Next's redirect() throws, but the action has not failed.
  { commitOn: (error) => String(error?.digest).startsWith('NEXT_REDIRECT;') },
);
