import { provide } from 'inject.macro/runtime';

// Next bundles pages and route handlers apart, so what they share lives on globalThis.
const shared = globalThis as { notes?: string[] };
const saved = (shared.notes ??= ['Read the manual']);

/** Stands in for a database connection. */
export class Store {
  #open = true;

  list(): string[] {
    return [...this.#notes()];
  }

  add(note: string): void {
    this.#notes().push(note);
  }

  close(): void {
    this.#open = false;
  }

  #notes(): string[] {
    if (!this.#open) throw new Error('The store is closed.');
    return saved;
  }
}

/** Opens a store for each call, and closes it when the call is over. */
export const withStore = provide(({ defer }) => {
  const store = new Store();
  defer(() => store.close());
  return { store };
});
