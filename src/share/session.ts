import { misuse } from '../runtime/check.js';
import { deliver, failure, type Outcome } from '../runtime/outcome.js';
import type { Call } from '../runtime/types.js';

export const nameOf = (call: Call): string => call.name || 'a function';

/** The life of one shared scope: from the wrapper's call of `run` until all who use it are done. */
export class Session {
  state: 'open' | 'succeeded' | 'failed' = 'open';
  /** The joiners, and steps of joiners, whose promises have not settled. */
  private working = 0;
  private onIdle: (() => void) | undefined;

  /** A timer or a socket can keep a session for long, so the scope is dropped at the end. */
  constructor(
    public scope: unknown,
    private readonly owner: string,
  ) {}

  lateError(call: Call): Error {
    return misuse(
      `${nameOf(call)} tried to join the shared scope of ${this.owner}, which has ended. ` +
        `Await it inside ${this.owner}, or give it a scope of its own with the wrapper's .fresh`,
    );
  }

  /** A result that was made after the end may rest on a scope that was gone. */
  checkOpen(): void {
    if (this.state === 'open') return;
    throw misuse(
      `${this.owner} has lost its shared scope while a function that uses it was still running. ` +
        `Let its wrapper wait for run(), and ${this.owner} for what it calls`,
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

  /** Ends once the joiners are done too, and then returns or throws the body's outcome. */
  finish(body: Outcome, canWait: boolean): unknown {
    if (this.working > 0 && canWait) {
      const idle = new Promise<void>((resolve) => (this.onIdle = resolve));
      return idle.then(() => this.finish(body, canWait));
    }
    const isCutShort = this.working > 0 && this.state === 'open' && !body.failed;
    const outcome = isCutShort ? failure(this.earlyError()) : body;
    this.end(outcome.failed);
    return deliver(outcome);
  }

  private earlyError(): Error {
    return misuse(
      `${this.owner} has returned while an async function still uses its shared scope. ` +
        `Make ${this.owner} async, or give that function a scope of its own with the wrapper's .fresh`,
    );
  }

  end(failed: boolean): void {
    if (this.state === 'open' || failed) this.state = failed ? 'failed' : 'succeeded';
    this.scope = undefined;
  }
}
