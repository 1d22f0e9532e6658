// A wrapper such as `(run) => db.transaction((tx) => run({ tx }))` would commit as soon as `run` has
// returned an async generator. So under `share` that generator can also be awaited. It then goes
// straight to the consumer, and what the wrapper awaits settles at its end.
import type { Member } from '../runtime/calls.js';
import { misuse } from '../runtime/check.js';
import { ADAPT } from '../runtime/compose.js';
import { awaited, awaits } from '../runtime/functions.js';
import { defineSteps, isLateGenerator, noteResult, type Method } from '../runtime/generators.js';
import { deliver, failure, settle, type Outcome } from '../runtime/outcome.js';
import { isGenerator, isThenable, isUnderWay } from '../runtime/probe.js';
import type { Call, Run } from '../runtime/types.js';

type Settle = (value: unknown) => void;

/** A generator that the wrapper awaits. */
interface Request {
  readonly steps: AsyncGenerator;
  readonly resolve: Settle;
  readonly reject: Settle;
}

export const isAsyncGenerator = (value: unknown): value is AsyncGenerator =>
  isGenerator(value) && Symbol.asyncIterator in value;

/** An heir of a generator, with the methods of a promise or with none. */
export function withEnding(steps: AsyncGenerator, ending?: () => Promise<unknown>): AsyncGenerator {
  const heir = Object.create(steps) as Record<string, unknown>;
  for (const key of ['then', 'catch', 'finally'] as const) {
    heir[key] =
      ending &&
      ((...handlers: [never]) => (ending() as Record<typeof key, Settle>)[key](...handlers));
  }
  return defineSteps(heir, (method, sent) => steps[method](sent)) as unknown as AsyncGenerator;
}

/** One call of a wrapper. */
class Relay {
  /** Those that have not ended. The consumer reads the first. */
  private readonly requests: Request[] = [];
  /** Set once the wrapper's promise has settled. */
  private outcome: Outcome | undefined;
  private wake: (() => void) | undefined;
  /** Fails the step that the consumer waits for. */
  private interrupt: Settle | undefined;
  /** The consumer's first step, until it has been handed on. */
  private first: [Method, unknown] | undefined;

  constructor(private readonly onGiveUp: () => void) {}

  awaitable(steps: AsyncGenerator): AsyncGenerator {
    let ending: Promise<unknown> | undefined;
    // `provide` follows a generator by changing it, so the steps are taken from this one.
    const heir = withEnding(steps, () => {
      ending ??= new Promise((resolve, reject) => {
        this.requests.push({ steps: heir, resolve, reject });
        this.wake?.();
      });
      return ending;
    });
    return heir;
  }

  /** The wrapper's result, or else a generator as soon as the wrapper awaits one. */
  async resultOf(promise: unknown, call: Call): Promise<unknown> {
    settle(promise, (outcome) => {
      this.outcome = outcome;
      if (this.requests.length > 0) this.giveUp(outcome);
      this.wake?.();
    });
    await this.change();
    return this.outcome ? deliver(this.outcome) : noteResult(this.starting(this.relay()), call);
  }

  /** The wrapper has ended before a generator that it awaited, as on a timeout. */
  private giveUp({ failed, value }: Outcome): void {
    const error = failed ? value : misuse('the shared wrapper has ended before its generator');
    this.outcome = failure(error);
    this.onGiveUp();
    // Their clean-ups run, and the consumer gets the wrapper's error.
    for (const { steps } of this.requests) steps.return(undefined).catch(() => {});
    this.interrupt?.(error);
  }

  /** A generator that is closed before its start runs none of its code, and the wrapper would wait. */
  private starting(relay: AsyncGenerator): Generator {
    let hasStarted = false;
    return defineSteps(Object.create(relay) as object, (method, sent) => {
      if (hasStarted) return relay[method](sent);
      hasStarted = true;
      this.first = [method, sent];
      return relay.next();
    });
  }

  private change(): unknown {
    return this.outcome ?? this.requests[0] ?? new Promise<void>((wake) => (this.wake = wake));
  }

  /** A wrapper that retries awaits several. The last step waits for the wrapper, and so for a commit. */
  private async *relay(): AsyncGenerator {
    for (let request; !this.outcome && (request = this.requests[0]);) {
      try {
        request.resolve(yield* this.whileOpen(request.steps));
      } catch (error) {
        request.reject(error);
      } finally {
        request.resolve(undefined);
        this.requests.shift();
        await this.change();
      }
    }
    return deliver(this.outcome as Outcome);
  }

  private whileOpen(steps: AsyncGenerator): AsyncGenerator {
    return defineSteps(Object.create(steps) as object, (...step) => {
      const [method, sent] = this.first ?? step;
      this.first = undefined;
      return new Promise((resolve, reject) => {
        if (this.outcome) deliver(this.outcome);
        this.interrupt = reject;
        steps[method](sent).then(resolve, reject);
      });
    }) as unknown as AsyncGenerator;
  }
}

/** The same wrapper, for which an async generator from `run` can be awaited. `compose` asks for it too. */
export function streaming(wrapper: Member, onGiveUp: () => void): Member {
  return (run, call) => {
    const relay = new Relay(onGiveUp);
    const offer = (value: unknown): unknown =>
      isAsyncGenerator(value) ? noteResult(relay.awaitable(value), call) : value;
    const next: Run<unknown> = (scope) => {
      const result = run(scope);
      if (!isUnderWay(result)) return offer(result);
      return result.then((value) =>
        isLateGenerator(value, awaits(run), call) ? offer(value) : value,
      );
    };
    const adapt = (part: Member): Member => streaming(part, onGiveUp);
    Object.assign(awaits(run) === 'yields' ? awaited(next, true) : next, { [ADAPT]: adapt });

    const result = wrapper(next, call);
    if (isAsyncGenerator(result)) return noteResult(withEnding(result), call);
    return isThenable(result) ? relay.resultOf(result, call) : result;
  };
}
