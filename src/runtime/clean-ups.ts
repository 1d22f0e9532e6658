import { misuse } from './check.js';
import { deliver, failure, type Outcome } from './outcome.js';
import { isThenable, type Methods } from './probe.js';

type CleanUp = () => unknown;

/** An error that came after another, and holds both. */
export function suppress(error: unknown, suppressed: unknown, advice = ''): Error {
  const Native = (globalThis as { SuppressedError?: SuppressedErrorConstructor }).SuppressedError;
  return Object.assign(Native ? new Native(error, suppressed) : new Error(), {
    name: 'SuppressedError',
    message: `A clean-up failed after another error.${advice}`,
    error,
    suppressed,
  });
}

/** Where a realm lacks the symbol, Node's objects have the second key, and compiled code the third. */
function disposer(value: object, name: 'dispose' | 'asyncDispose'): Methods[string] | undefined {
  for (const key of [Symbol[name], Symbol.for(`nodejs.${name}`), Symbol.for(`Symbol.${name}`)]) {
    const method = key && (value as Methods)[key];
    if (typeof method === 'function') return method;
  }
}

/** What one call has yet to do. */
export class CleanUps {
  readonly left: CleanUp[] = [];
  /** Set when the body's result has been left alone, so that nothing would run a new one. */
  isClosed = false;

  /** `waits` says whether the caller gets a promise, and so can wait for them. */
  constructor(public waits: boolean) {}

  defer(cleanUp: CleanUp): void {
    if (typeof cleanUp !== 'function') throw misuse('defer() needs a function');
    if (this.isClosed) throw misuse('the function has returned. Add this clean-up earlier');
    this.left.push(cleanUp);
  }

  own<Value>(value: Value): Value {
    if (value === null || value === undefined) return value;
    const now = disposer(value, 'dispose');
    const later = disposer(value, 'asyncDispose') ?? now;
    if (!later) throw misuse('own() needs a disposable. Use defer()');
    this.defer(() => (this.waits ? later : (now ?? later)).call(value));
    return value;
  }

  /** Runs those that are left, last first, and then returns or throws the outcome. */
  finish(outcome: Outcome): unknown {
    this.waits ||= outcome.isLate;
    for (let cleanUp; (cleanUp = this.left.pop());) {
      try {
        const pending = cleanUp();
        if (this.waits && isThenable(pending)) return this.#finishAfter(pending, outcome);
      } catch (error) {
        outcome = withError(outcome, error);
      }
    }
    return deliver(outcome);
  }

  #finishAfter(pending: unknown, outcome: Outcome): Promise<unknown> {
    return Promise.resolve(pending).then(
      () => this.finish(outcome),
      (error) => this.finish(withError(outcome, error)),
    );
  }
}

function withError(outcome: Outcome, error: unknown): Outcome {
  return failure(outcome.failed ? suppress(error, outcome.value) : error);
}
