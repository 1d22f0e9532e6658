// A joiner: a call that finds a scope, and runs its body with that scope's names.
import { isPromise } from '../runtime/probe.js';
import { isBodySteps, noteSteps, withSteps } from '../runtime/steps.js';
import type { Call, Run } from '../runtime/types.js';
import { latest, withEntry, type Entries, type ScopeEntry } from './entries.js';
import { behindGenerator, caught, late, nameOf } from './errors.js';
import type { Caller, Part, Scope } from './scope.js';
import type { Sharing } from './sharing.js';

interface Joiner extends Caller {
  readonly sharing: Sharing;
  readonly scope: Scope;
  readonly name: string;
  readonly isPart: boolean;
}

/** Notes that a joiner has begun or ended, if a part may be at work (`parts.ts`). */
function stir({ sharing, scope, part }: Joiner): void {
  if (scope.lastPart && !part) scope.stirredAt = ++sharing.clock;
}

/** What it has written cannot be undone alone, so its scope must not commit. */
function fail(joiner: Joiner, error: unknown): never {
  const { sharing, scope } = joiner;
  stir(joiner);
  if (!joiner.isPart && scope.isOpen && !scope.doom && !sharing.commitsOn(error)) {
    scope.doom = caught(joiner.name, scope.owner.name, error);
  }
  throw error;
}

function count(joiner: Joiner, change: 1 | -1): void {
  joiner.scope.countPending(change);
  if (joiner.part) return;
  joiner.working += change;
  joiner.scope.working += change;
}

/** Keeps the scope open for a promise. The new one lets a rejection that nobody handles show. */
function track(joiner: Joiner, promise: Promise<unknown>, isResult: boolean): Promise<unknown> {
  count(joiner, 1);
  return promise.then(
    (value) => {
      count(joiner, -1);
      stir(joiner);
      if (isResult) joiner.scope.checkOpen();
      return value;
    },
    (error) => {
      count(joiner, -1);
      fail(joiner, error);
    },
  );
}

/** Starts a body, or a step of one. */
function begin(joiner: Joiner, action: (given: unknown) => unknown, given: unknown): unknown {
  stir(joiner);
  try {
    return action(given);
  } catch (error) {
    fail(joiner, error);
  }
}

/** The scope stays open for a step that is under way, but not for a generator that is paused. */
function joinSteps(joiner: Joiner, steps: Generator, entries: Entries | undefined): unknown {
  const { sharing, scope, name, part } = joiner;
  if (part && joiner.isPart) {
    // Only now is it known that a plain function gives a generator, and another part may be in line.
    if (part.wakeNext) return steps.throw(behindGenerator('that comes next', name));
    part.isGenerator = true;
  }
  const inside = scope.confine(steps, (action) => sharing.carrier.with(entries, action), name);
  return withSteps(inside, (method, sent) => {
    const step = begin(joiner, () => inside[method](sent), undefined);
    if (isPromise(step)) return track(joiner, step, false);
    stir(joiner);
    return step;
  });
}

/** Follows what a function that is not async has returned. */
function followResult(joiner: Joiner, result: unknown, call: Call, entries?: Entries): unknown {
  entries ??= joiner.sharing.carrier.value;
  // A subclass with a `then` of its own may be a query builder.
  if (isPromise(result) || (result instanceof Promise && result.then === Promise.prototype.then)) {
    // An async wrapper further in may have put the body's generator in the promise.
    return track(joiner, result, true).then((value) =>
      isBodySteps(value, call) ? joinSteps(joiner, value, entries) : value,
    );
  }
  stir(joiner);
  // A query builder is left alone, since waiting for it would run it.
  return noteSteps(result, call) ? joinSteps(joiner, result, entries) : result;
}

const entering =
  (sharing: Sharing, entries: Entries, run: Run<unknown>): Run<unknown> =>
  (names) =>
    sharing.carrier.with(entries, () => run(names));

/** `own` is given if the call is a part, whose failure is its own. */
export function join(
  sharing: Sharing,
  found: ScopeEntry,
  run: Run<unknown>,
  call: Call,
  own?: Part,
): unknown {
  const { carrier } = sharing;
  const { scope, key, caller } = found;
  const name = nameOf(call);
  if (!scope.isOpen) throw late(name, scope.owner.name);
  const part = own ?? (caller?.part?.hasEnded ? undefined : caller?.part);
  const joiner: Joiner = { sharing, scope, name, caller, part, isPart: !!own, working: 0 };

  // To enter is slow on Node 24. Only parts need the caller, and `.after` the latest of several keys.
  const enters = sharing.hasParts || (sharing.key && latest(carrier.value, sharing) !== found);
  const entries = enters
    ? withEntry(carrier.value, { of: sharing, key, scope, caller: joiner })
    : undefined;
  const result = begin(joiner, entries ? entering(sharing, entries, run) : run, scope.names);
  return call.kind === 'async'
    ? track(joiner, Promise.resolve(result), true)
    : followResult(joiner, result, call, entries);
}
