// Which shared scopes the running code is in.
import type { Scope } from './scope.js';

/** A list with one scope for each shared wrapper. It is never changed, so calls can share its tail. */
export interface Entries {
  readonly shared: object;
  readonly scope: Scope;
  readonly next: Entries | undefined;
}

export function find(entries: Entries | undefined, shared: object): Scope | undefined {
  while (entries && entries.shared !== shared) entries = entries.next;
  return entries?.scope;
}

export function without(entries: Entries | undefined, shared: object): Entries | undefined {
  if (!entries || !find(entries, shared)) return entries;
  return entries.shared === shared
    ? entries.next
    : { ...entries, next: without(entries.next, shared) };
}
