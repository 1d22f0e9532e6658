// A call that finds a scope.
import { awaits } from '../runtime/functions.js';
import { defineSteps, isLateGenerator, noteResult } from '../runtime/generators.js';
import { isGenerator, isUnderWay } from '../runtime/probe.js';
import type { Call, Run } from '../runtime/types.js';
import type { Entries, Storage } from './context.js';
import type { Session } from './session.js';
import { stepsIn } from './steps.js';

/** The scope stays open for a step that is under way, but not for a generator that is paused. */
function joinSteps(storage: Storage, session: Session, steps: Generator, call: Call): unknown {
  const entries = storage.getStore() as Entries;
  const inside = stepsIn(session, steps, (action) => storage.run(entries, action), call);
  const tracked = defineSteps(Object.create(steps) as object, (method, sent) => {
    const step = inside[method](sent);
    return isUnderWay(step) ? session.trackStep(step) : step;
  });
  return noteResult(tracked, call);
}

export function join(storage: Storage, session: Session, run: Run<unknown>, call: Call): unknown {
  if (session.state !== 'open') throw session.lateError(call);
  const result = run(session.scope);
  if (awaits(run) === true) return session.track(Promise.resolve(result));
  if (isGenerator(result)) return joinSteps(storage, session, result, call);
  // A query builder is left alone, since waiting for it would run it.
  if (!isUnderWay(result)) return result;
  return session
    .track(result)
    .then((value) =>
      isLateGenerator(value, awaits(run), call) ? joinSteps(storage, session, value, call) : value,
    );
}
