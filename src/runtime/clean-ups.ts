// What `own` and `defer` leave for one call to do.
import { misuse } from './check.js';
import { attempt, report } from './outcome.js';
import { isThenable, type Methods } from './probe.js';
import type { Call } from './types.js';

type CleanUp = () => unknown;

/** A stack that needs no method of arrays, since a wrapped function may stand in for one. */
interface Stack {
  readonly last: CleanUp;
  readonly earlier: Stack | undefined;
}

/** An error that came after another, and holds both. */
function suppress(error: unknown, suppressed: unknown): Error {
  const Native = (globalThis as { SuppressedError?: SuppressedErrorConstructor }).SuppressedError;
  return Object.assign(Native ? new Native(error, suppressed) : new Error(), {
    name: 'SuppressedError',
    message: 'A clean-up failed after another error.',
    error,
    suppressed,
  });
}

/** Where a realm lacks the symbol, Node's objects have the second key, and compiled code the third. */
function disposer(value: Methods, name: 'dispose' | 'asyncDispose'): CleanUp | undefined {
  const method =
    (Symbol[name] && value[Symbol[name]]) ??
    value[Symbol.for(`nodejs.${name}`)] ??
    value[Symbol.for(`Symbol.${name}`)];
  return typeof method === 'function' ? method : undefined;
}

/** What one call has left to do, and the result that its caller gets after that. */
export class CleanUps {
  result: unknown;
  /** Whether the result is an error. */
  failed = false;
  /** A set-up that is a generator, whose rest comes before the clean-ups. */
  setUp: Generator | undefined;
  private left: Stack | undefined;
  /** Whether a set-up with no parameter has read its context, and so may have taken `defer`. */
  isReached = false;
  /** Set when the clean-ups have run, or nothing is going to run them. */
  hasEnded = false;
  /** The body's promise, if the caller has been given it and nothing waits for it yet. */
  private unwatched: Promise<unknown> | undefined;

  /** Whether the caller gets a promise, and so can wait for the clean-ups. */
  waits: boolean;

  constructor(readonly call: Call) {
    this.waits = call.kind === 'async' || call.kind === 'async generator';
  }

  get isEmpty(): boolean {
    return !this.setUp && !this.left;
  }

  own<Value>(value: Value): Value {
    if (value === null || value === undefined) return value;
    const now = disposer(value as Methods, 'dispose');
    const later = disposer(value as Methods, 'asyncDispose') ?? now;
    if (!later) throw misuse('own() needs a disposable. Use defer()');
    this.defer(() => (this.waits ? later : (now ?? later)).call(value));
    return value;
  }

  defer(cleanUp: CleanUp): void {
    if (typeof cleanUp !== 'function') throw misuse('defer() needs a function');
    if (this.hasEnded) {
      // Nothing would run it later, so it runs now, and the code that added it goes no further.
      attempt(cleanUp, report);
      throw misuse('the function has returned. Add this clean-up earlier');
    }
    this.left = { last: cleanUp, earlier: this.left };
    const finish = (): unknown => attempt(() => this.run(), report);
    void this.unwatched?.then(finish, finish);
    this.unwatched = undefined;
  }

  /** The caller has the body's own promise, so a clean-up that is added later waits for that. */
  waitOnDemand(promise: Promise<unknown>): void {
    this.waits = true;
    this.unwatched = promise;
  }

  /** Puts an error in place of the result. */
  fail(error: unknown): void {
    this.result = error;
    this.failed = true;
  }

  /** The same, but it keeps an earlier error. */
  addError(error: unknown): void {
    this.fail(this.failed ? suppress(error, this.result) : error);
  }

  /** Runs those that are left, last first, and then returns or throws the result. */
  run(): unknown {
    while (this.left) {
      const { last, earlier } = this.left;
      this.left = earlier;
      try {
        const pending = last();
        if (this.waits && isThenable(pending)) return this.runAfter(pending);
      } catch (error) {
        this.addError(error);
      }
    }
    this.hasEnded = true;
    if (this.failed) throw this.result;
    return this.result;
  }

  private async runAfter(pending: unknown): Promise<unknown> {
    try {
      await pending;
    } catch (error) {
      this.addError(error);
    }
    return this.run();
  }
}
