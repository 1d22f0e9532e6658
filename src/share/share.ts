// The life of a shared scope.
//
// 1. A call under `shared` looks for a scope of that wrapper among those that the running code is in
//    (`entries.ts`). If it finds none, it is the owner (`owner.ts`), and calls the user's wrapper.
// 2. That wrapper begins, say, a transaction, and calls `run` with its names. This opens a scope
//    (`scope.ts`), in which the owner's body runs, with all that it calls or awaits.
// 3. A call that finds the scope is a joiner (`join.ts`). It gets the same names, and runs no wrapper.
// 4. The scope ends when the body and every joiner are done. Only then does `run` give the wrapper
//    the body's result or error, on which it commits or rolls back.
// 5. Code that descends from the scope, as in a timer, still finds it, and is told that it has ended.
//
// A generator takes each step inside its scope, and `streaming.ts` lets a wrapper await one.
import type { AsyncLocalStorage } from 'node:async_hooks';
import { around, madeOfOthers } from '../runtime/around.js';
import { misuse } from '../runtime/check.js';
import type { Wrapping } from '../runtime/realm.js';
import type { Call, Run } from '../runtime/types.js';
import type { Carrier } from './carrier.js';
import { find, type Entries } from './entries.js';
import { carrierOn } from './hook.js';
import { join } from './join.js';
import { Owner } from './owner.js';
import { nameOf, type Scope } from './scope.js';
import type { Share } from './types.js';

/** What a call does, given the scope that it finds, if any. */
type Mode = (found: Scope | undefined, run: Run<unknown>, call: Call) => unknown;

function share(carrier: Carrier<Entries>, wrapper: Wrapping): Wrapping {
  const fresh: Mode = (_, run, call) => new Owner(carrier, shared, run, call).callWrapper(wrapper);

  const joinOrStart: Mode = (found, run, call) =>
    found ? join(carrier, found, run, call) : fresh(found, run, call);

  const required: Mode = (found, run, call) => {
    if (found) return join(carrier, found, run, call);
    throw misuse(
      `${nameOf(call)} requires a shared scope, and none is open. ` +
        'Call it from a function that has the shared wrapper, or leave out .required',
    );
  };

  /** What is left over from a call that has failed must not go on without its scope. */
  const joinOr =
    (other: Wrapping): Mode =>
    (found, run, call) =>
      found && !found.hasSucceeded
        ? join(carrier, found, run, call)
        : around(other, call)(run, call);

  const wrapperOf = (mode: Mode, origin?: Wrapping): Wrapping =>
    madeOfOthers((run, call) => mode(find(carrier.value, shared), run, call), {
      by: 'share',
      origin,
    });

  const shared: Wrapping = wrapperOf(joinOrStart);
  return Object.assign(shared, {
    fresh: wrapperOf(fresh, shared),
    required: wrapperOf(required, shared),
    or(other: Wrapping): Wrapping {
      if (typeof other !== 'function') throw misuse('or() needs a wrapper');
      return wrapperOf(joinOr(other), shared);
    },
  });
}

/** `share`, on the class that a host has. */
export function shareOn(findClass: () => typeof AsyncLocalStorage): Share {
  return ((wrapper: Wrapping) => {
    if (typeof wrapper !== 'function') {
      throw misuse('share() needs a wrapper, such as (run) => db.transaction((tx) => run({ tx }))');
    }
    return share(carrierOn(findClass), wrapper);
  }) as Share;
}
