// The life of a shared scope.
//
// 1. A call under `shared` looks for a scope of that wrapper, with its key, among those that the running
//    code is in (`entries.ts`). If it finds none, it is the owner (`owner.ts`), and calls the wrapper.
// 2. That wrapper begins, say, a transaction, and calls `run` with its names. This opens a scope
//    (`scope.ts`), in which the owner's body runs, with all that it calls or awaits.
// 3. A call that finds the scope is a joiner (`joiner.ts`). It gets the same names, and runs no wrapper.
//    If it fails, it dooms the scope, since what it has written cannot be undone alone.
// 4. A call under `.nested` is a part (`nested.ts`). It waits for its turn, and then is the owner of a scope
//    inside the first, with a wrapper that makes a savepoint. So it can fail alone.
// 5. The scope ends when the body, every joiner and every part are done. Only then does `run` give the
//    wrapper the body's result, or an error if the body has failed or the scope is doomed. On that the
//    wrapper commits or rolls back.
// 6. Once it has committed, the jobs of `.after` run (`jobs.ts`), and the owner's caller goes on.
// 7. Code that descends from the scope, as in a timer, still finds it, and is told that it has ended.
//
// A generator takes each step inside its scope, and `streaming.ts` lets a wrapper await one.
import { around, madeOfOthers } from '../runtime/around.js';
import { started } from '../runtime/outcome.js';
import { realm, type Wrapping } from '../runtime/realm.js';
import type { Call, Run } from '../runtime/types.js';
import { outsideOf } from './context.js';
import { find, latest, without, type Entry, type ScopeEntry } from './entries.js';
import { nameOf, needFunction, noScope, otherStart } from './errors.js';
import { addJob } from './jobs.js';
import { join } from './joiner.js';
import { nest } from './nested.js';
import { Owner } from './owner.js';
import type { Job } from './scope.js';
import type { Sharing } from './sharing.js';

/** What a call does, given the scope that it finds for its key, if any. */
type Mode = (found: ScopeEntry | undefined, run: Run<unknown>, call: Call, key: unknown) => unknown;

function after(sharing: Sharing, job: Job): void {
  needFunction(job, 'after() needs a function');
  const { carrier } = sharing;
  const entries = carrier.value;
  // The job keeps its caller's contexts, and those scopes of other wrappers that are still open.
  const isOver = ({ of, scope }: Entry): boolean => of === sharing || scope?.isOpen === false;
  const start = (): unknown => started(job());
  const outside: Job = () => carrier.with(without(entries, isOver), start);
  addJob(latest(entries, sharing)?.scope, realm.fakes?.keep(outside) ?? outside);
}

export function share(sharing: Sharing, wrapper: Wrapping): Wrapping {
  const fresh: Mode = (_, run, call, key) =>
    new Owner(sharing, key, wrapper, run, call).callWrapper();

  const joinOrStart: Mode = (found, run, call, key) =>
    found ? join(sharing, found, run, call) : fresh(found, run, call, key);

  const required: Mode = (found, run, call) => {
    if (!found) throw noScope(nameOf(call));
    return join(sharing, found, run, call);
  };

  const or =
    (other: Wrapping): Mode =>
    (found, run, call) =>
      found && !found.scope.canBeLeft
        ? join(sharing, found, run, call)
        : around(other, call)(run, call);

  const nested =
    (inner: Wrapping): Mode =>
    (found, run, call, key) =>
      found ? nest(sharing, found, inner, run, call) : fresh(found, run, call, key);

  const using =
    (other: Wrapping): Mode =>
    (found, run, call, key) => {
      if (!found) return new Owner(sharing, key, other, run, call).callWrapper();
      const { owner } = found.scope.whole;
      if (found.scope.isOpen && owner.wrapper !== other) throw otherStart(nameOf(call), owner.name);
      return join(sharing, found, run, call);
    };

  const wrapperOf = (mode: Mode, origin?: Wrapping): Wrapping =>
    madeOfOthers(
      (run, call) => {
        const key = sharing.key?.(call);
        return mode(find(sharing.carrier.value, sharing, key) as ScopeEntry, run, call, key);
      },
      { by: 'share', origin },
    );

  const shared: Wrapping = wrapperOf(joinOrStart);
  return Object.assign(shared, {
    fresh: wrapperOf(fresh, shared),
    required: wrapperOf(required, shared),
    or(other: Wrapping): Wrapping {
      needFunction(other, 'or() needs a wrapper');
      return wrapperOf(or(other), shared);
    },
    nested(inner: Wrapping): Wrapping {
      needFunction(inner, 'nested() needs a wrapper, such as one that makes a savepoint');
      sharing.hasParts = true;
      return wrapperOf(nested(inner), shared);
    },
    using(other: Wrapping): Wrapping {
      needFunction(other, 'using() needs a wrapper');
      return wrapperOf(using(other), shared);
    },
    after: (job: Job) => after(sharing, job),
    outside: outsideOf(sharing.carrier, sharing),
  });
}
