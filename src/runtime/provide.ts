// One call under `provide` has four stages: the set-up, the body, the rest of a set-up that yields,
// and the clean-ups. It stays synchronous until it meets a promise, and then `finishLater` takes over.
import { completed, ours } from './around.js';
import { misuse } from './check.js';
import { CleanUps } from './clean-ups.js';
import { NOTHING } from './merge.js';
import { deliver, rejected } from './outcome.js';
import { isBarePromise, isGenerator, isThenable, isPromise } from './probe.js';
import type { Provide } from './provide-types.js';
import { realm, type Made } from './realm.js';
import { follow, isBodySteps, noteSteps, type Step } from './steps.js';
import type { Run, SetupContext } from './types.js';

type Setup = (context: SetupContext) => unknown;

/** Takes what the set-up has returned, or its first step. */
function scopeOf({ setUp }: CleanUps, made: unknown): unknown {
  if (setUp && (made as Step).done) throw misuse('the set-up ended with no yield');
  return setUp ? (made as Step).value : made;
}

/** Gives the set-up's `yield` the body's result or error. It can replace an error, but not remove it. */
function resume(cleanUps: CleanUps, setUp: Generator, end: unknown): Step {
  return cleanUps.failed ? setUp.throw(end) : setUp.next(end);
}

function checkEnd(cleanUps: CleanUps, last: Step): void {
  if (last.done) return;
  cleanUps.defer(() => cleanUps.setUp?.return(undefined));
  cleanUps.addError(misuse('the set-up has a second yield'));
}

function finishNow(cleanUps: CleanUps, end: unknown): unknown {
  const { setUp } = cleanUps;
  try {
    if (setUp) checkEnd(cleanUps, resume(cleanUps, setUp, end));
  } catch (error) {
    cleanUps.fail(error);
  }
  return cleanUps.run();
}

/** What `finishLater` is given: the set-up's promise, what `run` has returned, or the body's end. */
type Stage = 'set-up' | 'body' | 'end';

/** Takes a call from a stage to its end. One async function does it all, since each costs a promise. */
async function finishLater(
  cleanUps: CleanUps,
  stage: Stage,
  value: unknown,
  run?: Run<unknown>,
): Promise<unknown> {
  const { setUp, call } = cleanUps;
  cleanUps.waits = true;
  try {
    if (stage === 'set-up') {
      value = (run as Run<unknown>)(scopeOf(cleanUps, await value));
      if (noteSteps(value, call)) return followBody(cleanUps, value);
    }
    if (stage !== 'end') {
      cleanUps.result = value = await value;
      if (isBodySteps(value, call)) return followBody(cleanUps, value);
    }
  } catch (error) {
    cleanUps.fail((value = error));
  }
  try {
    const last: unknown = setUp && resume(cleanUps, setUp, value);
    if (last) checkEnd(cleanUps, (isThenable(last) ? await (last as Promise<Step>) : last) as Step);
  } catch (error) {
    cleanUps.fail(error);
  }
  return cleanUps.run();
}

function followBody(cleanUps: CleanUps, body: Generator): Generator {
  return follow(realm.scopes?.keep(body) ?? body, (last) => {
    const { setUp } = cleanUps;
    cleanUps.result = last.value;
    cleanUps.failed = last.failed;
    cleanUps.waits = last.isLate;
    const end = last.failed ? last.value : (last.value as Step).value;
    if (last.isLate) return finishLater(cleanUps, 'end', end);
    if (!setUp || !(Symbol.asyncIterator in setUp)) return finishNow(cleanUps, end);
    // The reader of a plain generator cannot wait for an async set-up, so that is only resumed.
    finishLater(cleanUps, 'end', end).catch((error) => {
      if (error !== last.value) throw error;
    });
    return deliver(last);
  });
}

/** A set-up whose `length` is 0 may still read its context, as through a default or `...args`. */
function watched(context: SetupContext, cleanUps: CleanUps): SetupContext {
  return new Proxy(context, {
    get(_, key): unknown {
      cleanUps.isReached = true;
      return Reflect.get(context, key);
    },
  });
}

const MADE: Made = { by: 'provide' };

/**
 * Makes a wrapper for `inject.around` that supplies what `setup` returns or yields. When the function
 * is done, a generator goes on from its `yield`. Then come the clean-ups that were given to `own`
 * and `defer`, last first.
 */
export const provide = function provide(setup: Setup): unknown {
  if (typeof setup !== 'function') throw misuse('provide() needs a function');
  // This only saves work on each call. A set-up that has been lowered has no tag, and works the same.
  const yields = String(Reflect.get(setup, Symbol.toStringTag)).endsWith('GeneratorFunction');
  const mayTakeNothing = setup.length === 0 && !yields;
  return ours((run, given, scope = given.scope) => {
    const call = completed(run, given);
    const { kind } = call;
    const cleanUps = new CleanUps(call);
    const context: SetupContext = {
      name: call.name,
      kind,
      args: call.args,
      this: call.this,
      parameters: call.parameters === undefined ? NOTHING : (call.parameters as unknown),
      scope: scope ?? NOTHING,
      own: (resource) => cleanUps.own(resource),
      defer: (cleanUp) => cleanUps.defer(cleanUp),
    };
    const isWatched = mayTakeNothing && kind === 'plain';
    let value;
    let stage: Stage = 'set-up';
    try {
      value = setup(isWatched ? watched(context, cleanUps) : context);
      if (yields || isGenerator(value)) value = (cleanUps.setUp = value as Generator).next();
      if (isThenable(value)) return finishLater(cleanUps, 'set-up', value, run);
      value = scopeOf(cleanUps, value);
      stage = 'body';
      value = run(value);
    } catch (error) {
      // An async function never throws at once, though a wrapper further in may.
      if (kind === 'async' && stage === 'body')
        return finishLater(cleanUps, stage, rejected(error));
      cleanUps.fail(error);
      return cleanUps.waits ? finishLater(cleanUps, 'end', error) : finishNow(cleanUps, error);
    }
    if (noteSteps(value, call)) return followBody(cleanUps, value);
    if (cleanUps.waits) return finishLater(cleanUps, 'body', value);
    if (!isThenable(value)) return finishNow(cleanUps, (cleanUps.result = value));
    // A plain function has returned a thenable. To wait would run a query builder, or give the caller
    // another promise than this one, so we need a reason: a clean-up, or a `defer` that the body may have.
    const mayDefer = (!isWatched || cleanUps.isReached) && isBarePromise(value);
    if (mayDefer || !cleanUps.isEmpty) return finishLater(cleanUps, 'body', value);
    if (isPromise(value)) cleanUps.waitOnDemand(value);
    else cleanUps.hasEnded = true;
    return value;
  }, MADE);
} as Provide;
