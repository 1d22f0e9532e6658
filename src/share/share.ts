import type { AsyncLocalStorage } from 'node:async_hooks';
import { callable, markReader, type Member } from '../runtime/calls.js';
import { misuse } from '../runtime/check.js';
import { withScope } from '../runtime/compose.js';
import { ORIGIN, SWAP, checkFakes, type Swap } from '../runtime/fakes.js';
import { NOTHING } from '../runtime/merge.js';
import type { Call, Run } from '../runtime/types.js';
import type { Storage } from './context.js';
import { join } from './join.js';
import { Owner, type Keys } from './own.js';
import { nameOf, type Session } from './session.js';
import { aliasOf } from './supplied.js';
import type { Share } from './types.js';

/** What a call does, given the session that it finds, if any. */
type Mode = (found: Session | undefined, run: Run<unknown>, call: Call, swap: Swap) => unknown;

function share(storage: Storage, wrapper: Member): Member {
  const keys: Keys = { session: {}, start: {} };

  const fresh: Mode = (_, run, call, swap) => {
    const { scope = NOTHING } = call;
    const given = SWAP in wrapper && scope !== NOTHING ? withScope(call, aliasOf(scope)) : call;
    return new Owner(storage, keys, run, given).callWrapper(swap(wrapper));
  };

  const joinOrStart: Mode = (found, run, call, swap) =>
    found ? join(storage, found, run, call) : fresh(found, run, call, swap);

  const required: Mode = (found, run, call) => {
    if (found) return join(storage, found, run, call);
    throw misuse(
      `${nameOf(call)} requires a shared scope, and none is open. ` +
        'Call it from a function that has the shared wrapper, or leave out .required',
    );
  };

  /** What is left over from a call that has failed must not go on without its scope. */
  const joinOr =
    (other: Member): Mode =>
    (found, run, call, swap) =>
      found && found.state !== 'succeeded'
        ? join(storage, found, run, call)
        : swap(other)(run, call);

  const wrapperOf = (mode: Mode): Member =>
    markReader(function shared(run, call) {
      const swap = checkFakes(shared, run, call) ?? callable;
      return mode(storage.getStore()?.get(keys.session) as Session | undefined, run, call, swap);
    });

  const origin = wrapperOf(joinOrStart);
  const variant = (mode: Mode): Member => Object.assign(wrapperOf(mode), { [ORIGIN]: origin });
  return Object.assign(origin, {
    fresh: variant(fresh),
    required: variant(required),
    or(other: Member): Member {
      if (typeof other !== 'function') throw misuse('or() needs a wrapper');
      return variant(joinOr(other));
    },
  });
}

/** `share`, on the class that a host has. */
export function shareOn(findClass: () => typeof AsyncLocalStorage): Share {
  let storage: Storage | undefined;
  return ((wrapper: Member) => {
    if (typeof wrapper !== 'function') {
      throw misuse('share() needs a wrapper, such as (run) => db.transaction((tx) => run({ tx }))');
    }
    return share((storage ??= new (findClass())()), wrapper);
  }) as Share;
}
