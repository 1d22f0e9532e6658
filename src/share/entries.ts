// Which shared scopes the running code is in.
import type { AsyncLocalStorage } from 'node:async_hooks';
import { INTERNAL, realm, type NotedCall, type Wrapping } from '../runtime/realm.js';
import { Carrier } from './carrier.js';
import type { Scope } from './scope.js';
import { streaming } from './streaming.js';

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

/** The runtime's hook, which sees every wrapper. Those of this package need nothing from it. */
class Hook {
  constructor(readonly carrier: Carrier<Entries>) {}

  around(wrapper: Wrapping): Wrapping {
    if (wrapper[INTERNAL]) return wrapper;
    return (run, call: NotedCall) => {
      const giveUp = call[INTERNAL]?.giveUp;
      return this.carrier.tie(giveUp ? streaming(wrapper, giveUp) : wrapper, run, call);
    };
  }
}

/** One storage serves all shared wrappers, since on Node 20 each adds to the cost of every promise. */
export function carrierOn(findClass: () => typeof AsyncLocalStorage): Carrier<Entries> {
  realm.scopes ??= new Hook(new Carrier(new (findClass())()));
  return (realm.scopes as Hook).carrier;
}
