import { defineSteps, type Step } from '../runtime/generators.js';
import { attempt, deliver } from '../runtime/outcome.js';
import type { Call } from '../runtime/types.js';
import type { Enter } from './context.js';
import type { Session } from './session.js';

/** A generator's body runs in the context of whoever steps it, so each step is put back in its own. */
export function stepsIn(session: Session, steps: Generator, enter: Enter, call: Call): Generator {
  let isDone = false;
  return defineSteps(Object.create(steps) as object, (method, sent) => {
    const isRefused = session.state !== 'open' && method !== 'return' && !isDone;
    return attempt(
      // A step that is refused closes the generator, so that its own clean-ups run.
      () => enter(() => (isRefused ? steps.return(undefined) : steps[method](sent))),
      (step) => {
        const returns = !isDone && !step.failed && (step.value as Step).done === true;
        isDone ||= step.failed || returns;
        if (isRefused) throw session.lateError(call);
        if (returns && method !== 'return') session.checkOpen();
        return deliver(step);
      },
    );
  });
}
