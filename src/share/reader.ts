// What the reader of an owner's generator has done. It may close the generator early, and it must not
// get the same values twice.
import { attempt, deliver, failure, type Outcome } from '../runtime/outcome.js';
import type { Enter } from '../runtime/realm.js';
import { follow, withSteps } from '../runtime/steps.js';
import { closed, repeated } from './errors.js';
import type { Ownership, Scope } from './scope.js';

export class Reader {
  /** The generator that `run` has last given to the wrapper. */
  bodySteps: Generator | undefined;
  private hasValue = false;
  /** What the wrapper is told once the reader has closed the generator. */
  private closing: Error | undefined;
  /** What the reader is told once the wrapper has tried to repeat the generator. */
  private refusal: Outcome | undefined;

  constructor(private readonly owner: Ownership) {}

  /** Throws if the wrapper must not run the body again. */
  checkRetry(thrown: Outcome | undefined): void {
    if (this.closing) throw this.closing;
    if (!this.hasValue) return;
    // The wrapper gets a new error, since it may retry the body's for ever.
    const error = repeated(this.owner.name);
    this.refusal ??= thrown ?? failure(error);
    throw error;
  }

  /** The scope ends with the body's generator, whose end goes through `judge`. To be closed is to fail. */
  followBody(
    scope: Scope,
    steps: Generator,
    enter: Enter,
    judge: (last: Outcome) => Outcome,
  ): Generator {
    const { name } = this.owner;
    const inside = scope.confine(steps, enter, name);
    let isClosed = false;
    const noting = withSteps(inside, (method, sent) => {
      isClosed ||= method === 'return' && scope.isOpen;
      return inside[method](sent);
    });
    return (this.bodySteps = follow(noting, (last) => {
      if (!isClosed) return scope.finish(judge(last), last.isLate);
      const outcome = last.failed ? last : failure((this.closing ??= closed(name)));
      return scope.finish(outcome, last.isLate);
    }));
  }

  /** The call ends with the wrapper's generator. A reader that has closed it gets no error for that. */
  followWrapper(steps: Generator, enter: Enter, end: (last: Outcome) => unknown): Generator {
    const followed = follow(steps, (last) => end(this.refusal ?? last));
    return withSteps(followed, (method, sent) =>
      attempt(
        () => enter(() => followed[method](sent)),
        (step) => {
          this.hasValue ||= !!this.bodySteps;
          const isClosed = step.failed && this.isClosing(step.value);
          return isClosed ? { value: sent, done: true } : deliver(step);
        },
      ),
    );
  }

  /** A wrapper may have translated it. */
  private isClosing(error: unknown): boolean {
    const { closing } = this;
    return !!closing && (error === closing || (error as Error | null)?.cause === closing);
  }
}
