// A wrapper such as `(run) => db.transaction((tx) => run({ tx }))` would commit as soon as `run` has
// returned an async generator. So inside `share` that generator can also be awaited. Its values then
// go straight to the reader, and what the wrapper awaits settles at its end.
//
// Nothing can await a plain generator. A wrapper that hands one back has ended before its first step,
// and may have committed, so that is an error.
import { misuse } from '../runtime/check.js';
import { attempt, deliver, failure, type Outcome } from '../runtime/outcome.js';
import { isGenerator, isThenable, isPromise } from '../runtime/probe.js';
import type { Wrapping } from '../runtime/realm.js';
import { isBodySteps, noteSteps, withSteps, type Method, type Step } from '../runtime/steps.js';
import type { Run } from '../runtime/types.js';
import { dropped, nameOf } from './errors.js';

type Settle = (value: unknown) => void;

/** A generator that the wrapper awaits, and what settles that wait. */
interface Awaited {
  readonly steps: Generator;
  readonly resolve: Settle;
  readonly reject: Settle;
}

const isAsync = (steps: Generator): boolean => Symbol.asyncIterator in steps;

/** Hands the reader the values of each generator that one call of a wrapper awaits. */
class Relay {
  /** Those that have not ended. The reader has the first. A wrapper that retries awaits several. */
  private readonly awaited: Awaited[] = [];
  /** Set once the wrapper's promise has settled. */
  private outcome: Outcome | undefined;
  private isDone = false;
  /** Ends the wait for the wrapper's next move. */
  private wake: (() => void) | undefined;
  /** Fails the step that the reader waits for. */
  private interrupt: Settle | undefined;

  constructor(private readonly giveUp: () => void) {}

  /** The generator, with the methods of a promise of its end. */
  awaitable(steps: Generator): Generator {
    let promise: Promise<unknown> | undefined;
    const ending = (): Promise<unknown> =>
      (promise ??= new Promise((resolve, reject) => {
        this.awaited.push({ steps, resolve, reject });
        this.wake?.();
      }));
    return withSteps(steps, (method, sent) => steps[method](sent), {
      then: (onValue?: Settle, onError?: Settle) => ending().then(onValue, onError),
      catch: (onError?: Settle) => ending().catch(onError),
      finally: (onEnd?: () => void) => ending().finally(onEnd),
    });
  }

  /** The wrapper's result, or else a generator for the reader, as soon as the wrapper awaits one. */
  async resultOf(promise: unknown): Promise<unknown> {
    attempt(
      () => promise,
      (outcome) => this.onWrapperEnd(outcome),
    );
    await this.nextMove();
    if (this.outcome) return deliver(this.outcome);
    // Steps wait for each other, as those of any async generator do.
    let last: Promise<unknown> = Promise.resolve();
    return withSteps((this.awaited[0] as Awaited).steps, (method, sent) => {
      const step = last.then(() => this.step(method, sent));
      last = step.catch(() => {});
      return step;
    });
  }

  /** Waits until the wrapper has ended, or awaits a generator. */
  private nextMove(): unknown {
    return this.outcome ?? this.awaited[0] ?? new Promise<void>((wake) => (this.wake = wake));
  }

  /** The last step waits for the wrapper, and so for a commit. */
  private async step(method: Method, sent: unknown): Promise<Step> {
    for (let first; !this.outcome && (first = this.awaited[0]); method = 'next') {
      const { steps } = first;
      try {
        const step = await new Promise<Step>((resolve, reject) => {
          this.interrupt = reject;
          Promise.resolve(steps[method](sent)).then(resolve, reject);
        });
        if (!step.done) return step;
        first.resolve(step.value);
      } catch (error) {
        first.reject(error);
      }
      this.awaited.shift();
      await this.nextMove();
    }
    const { isDone } = this;
    this.isDone = true;
    if (!isDone) return { value: deliver(this.outcome as Outcome), done: true };
    if (method === 'throw') throw sent;
    return { value: method === 'return' ? sent : undefined, done: true };
  }

  private onWrapperEnd(outcome: Outcome): void {
    this.outcome = outcome;
    if (this.awaited.length > 0) {
      // It has stopped waiting, as on a timeout. The generators' clean-ups run, and the reader fails.
      const { failed, value } = outcome;
      const error = failed ? value : misuse('the shared wrapper has ended before its generator');
      this.outcome = failure(error);
      this.giveUp();
      for (const { steps } of this.awaited) {
        Promise.resolve(steps.return(undefined)).catch(() => {});
      }
      this.interrupt?.(error);
    }
    this.wake?.();
  }
}

/** The same wrapper, for which an async generator from `run` can be awaited. */
export function streaming(wrapper: Wrapping, giveUp: () => void): Wrapping {
  return (run, call) => {
    const relay = new Relay(giveUp);
    let plain: Generator | undefined;
    const offer = (steps: Generator): Generator =>
      isAsync(steps) ? relay.awaitable(steps) : (plain = steps);
    const check = (result: unknown): unknown => {
      if (!plain || result !== plain) return result;
      // Thrown into the generator, so that the wrappers further in roll back too.
      const error = dropped(nameOf(call));
      plain.throw(error);
      throw error;
    };
    const next: Run<unknown> = (scope) => {
      const result = run(scope);
      if (noteSteps(result, call)) return offer(result);
      if (!isPromise(result)) return result;
      return result.then((value) => (isBodySteps(value, call) ? offer(value) : value));
    };
    const result = wrapper(next, call);
    if (!isThenable(result)) return check(result);
    // A wrapper that hands the generator on has not awaited it, and nor must its caller.
    if (isGenerator(result)) return withSteps(result, (method, sent) => result[method](sent));
    return relay.resultOf(result).then(check);
  };
}
