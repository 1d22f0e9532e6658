// What the running code has of each context and each shared wrapper.
import type { Caller, Scope } from './scope.js';

/** For `queues.ts`, as of a scope: whether a context's body still runs, and has called a wrapper's `run`. */
export interface Setting {
  isOpen: boolean;
  isTaken: boolean;
}

export interface Entry {
  /** Stands for the context or the shared wrapper. */
  readonly of: object;
  /** A context's names. */
  readonly names?: unknown;
  /** Only if a wrapper's own code has set that context. */
  readonly setting?: Setting | undefined;
  /** A shared wrapper has one scope for each key. */
  readonly key?: unknown;
  readonly scope?: Scope;
  /** The call in that scope from which the running code descends, where that is needed (`parts.ts`). */
  readonly caller?: Caller | undefined;
}

export interface ScopeEntry extends Entry {
  readonly scope: Scope;
}

/** A list with the latest first. It is never changed, so calls can share its tail. */
export interface Entries {
  readonly entry: Entry;
  readonly next: Entries | undefined;
}

export function find(entries: Entries | undefined, of: object, key?: unknown): Entry | undefined {
  while (entries && (entries.entry.of !== of || entries.entry.key !== key)) entries = entries.next;
  return entries?.entry;
}

/** The latest entry of a shared wrapper, whatever its key. */
export function latest(entries: Entries | undefined, of: object): Entry | undefined {
  while (entries && entries.entry.of !== of) entries = entries.next;
  return entries?.entry;
}

export function without(
  entries: Entries | undefined,
  isLeft: (entry: Entry) => boolean,
): Entries | undefined {
  if (!entries) return undefined;
  const next = without(entries.next, isLeft);
  if (isLeft(entries.entry)) return next;
  return next === entries.next ? entries : { entry: entries.entry, next };
}

/** The list with this entry in place of an earlier one, so it does not grow with the depth of calls. */
export function withEntry(entries: Entries | undefined, entry: Entry): Entries {
  const earlier = find(entries, entry.of, entry.key);
  return { entry, next: earlier ? without(entries, (each) => each === earlier) : entries };
}
