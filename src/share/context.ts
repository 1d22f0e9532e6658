// Which sessions the running code is in. One storage serves all shared wrappers, since on Node 20
// each storage adds to the cost of every promise in the process.
import type { AsyncLocalStorage } from 'node:async_hooks';

/** By a key of each shared wrapper. It is never changed, only copied. */
export type Entries = ReadonlyMap<object, object>;
export type Storage = AsyncLocalStorage<Entries>;

/** Runs an action with some entries. */
export type Enter = <Result>(action: () => Result) => Result;

export function withEntry(
  entries: Entries | undefined,
  key: object,
  value: object,
): Map<object, object> {
  return new Map(entries).set(key, value);
}
