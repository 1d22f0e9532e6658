import { misuse } from '../runtime/check.js';
import { attempt, deliver, failure, type Outcome } from '../runtime/outcome.js';
import type { Enter } from '../runtime/realm.js';
import { withSteps, type Step } from '../runtime/steps.js';
import type { Call } from '../runtime/types.js';

export const nameOf = (call: Call): string => call.name || 'a function';

type State = 'open' | 'succeeded' | 'failed';

/** What a scope knows of its owner. A timer can keep a scope for long, so this holds no arguments. */
export interface Ownership {
  readonly name: string;
  /** Whether the owner's wrapper still runs, or how it has ended. */
  state: State;
}

/** One shared scope: from the wrapper's call of `run` until all who use it are done. */
export class Scope {
  private state: State = 'open';
  /** The joiners, and steps of joiners, whose promises have not settled. */
  private working = 0;
  /** Whether the `run` of a wrapper by hand has been called in it (`queues.ts`). */
  isTaken = false;
  private onIdle: (() => void) | undefined;

  constructor(
    public names: unknown,
    private readonly owner: Ownership,
  ) {}

  /** A wrapper that has stopped waiting, as on a timeout, has taken its scopes with it. */
  get isOpen(): boolean {
    return this.state === 'open' && this.owner.state === 'open';
  }

  get hasSucceeded(): boolean {
    return this.state === 'succeeded' && this.owner.state !== 'failed';
  }

  lateError(call: Call): Error {
    const { name } = this.owner;
    return misuse(
      `${nameOf(call)} tried to join the shared scope of ${name}, which has ended. ` +
        `Await it inside ${name}, or give it a scope of its own with the wrapper's .fresh`,
    );
  }

  /** A result that was made after the end may rest on a scope that was gone. */
  private checkOpen(): void {
    if (this.isOpen) return;
    const { name } = this.owner;
    throw misuse(
      `${name} has lost its shared scope while a function that uses it was still running. ` +
        `Let its wrapper wait for run(), and ${name} for what it calls`,
    );
  }

  /** Keeps the scope open for a joiner. The new promise lets a rejection that nobody handles show. */
  track(promise: Promise<unknown>): Promise<unknown> {
    this.working++;
    return promise.then(this.onResult, this.onError);
  }

  trackStep(step: Promise<unknown>): Promise<unknown> {
    this.working++;
    return step.then(this.onSettled, this.onError);
  }

  private readonly onSettled = (value: unknown): unknown => {
    if (--this.working === 0) this.onIdle?.();
    return value;
  };

  private readonly onResult = (value: unknown): unknown => {
    this.onSettled(value);
    this.checkOpen();
    return value;
  };

  private readonly onError = (error: unknown): never => {
    throw this.onSettled(error);
  };

  /** A generator's code runs in the scopes of whoever reads it, so each step is put back in its own. */
  confine(steps: Generator, enter: Enter, call: Call): Generator {
    let isDone = false;
    return withSteps(steps, (method, sent) => {
      const isRefused = !this.isOpen && method !== 'return' && !isDone;
      return attempt(
        // A step that is refused closes the generator, so that its own clean-ups run.
        () => enter(() => (isRefused ? steps.return(undefined) : steps[method](sent))),
        (step) => {
          const returns = !isDone && !step.failed && (step.value as Step).done === true;
          isDone ||= step.failed || returns;
          if (isRefused) throw this.lateError(call);
          if (returns && method !== 'return') this.checkOpen();
          return deliver(step);
        },
      );
    });
  }

  /** Ends once the joiners are done too, and then returns or throws the body's outcome. */
  finish(body: Outcome, canWait: boolean): unknown {
    if (this.working > 0 && canWait) {
      const idle = new Promise<void>((resolve) => (this.onIdle = resolve));
      return idle.then(() => this.finish(body, canWait));
    }
    const isCutShort = this.working > 0 && this.isOpen && !body.failed;
    const outcome = isCutShort ? failure(this.earlyError()) : body;
    this.state = this.isOpen && !outcome.failed ? 'succeeded' : 'failed';
    this.names = undefined;
    return deliver(outcome);
  }

  private earlyError(): Error {
    const { name } = this.owner;
    return misuse(
      `${name} has returned while an async function still uses its shared scope. ` +
        `Make ${name} async, or give that function a scope of its own with the wrapper's .fresh`,
    );
  }
}
