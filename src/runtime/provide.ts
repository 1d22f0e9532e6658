import { markReader, takesNothing } from './calls.js';
import { misuse } from './check.js';
import { CleanUps, suppress } from './clean-ups.js';
import { STARTS, type Start } from './compose.js';
import { checkFakes } from './fakes.js';
import { awaits, type Awaits } from './functions.js';
import { followGenerator, isLateGenerator, noteResult, type Step } from './generators.js';
import { NOTHING } from './merge.js';
import { failure, success, type Outcome } from './outcome.js';
import { isGenerator, isThenable, isUnderWay } from './probe.js';
import type { Provide } from './provide-types.js';
import { Context } from './setup-context.js';
import type { Call, Run, SetupContext, Values } from './types.js';

type Setup = (context: SetupContext) => unknown;

/** A stage that takes the outcome of the one before it. */
type Stage = (this: Provision, outcome: Outcome) => unknown;

/** One call under `provide`. Its stages stand in the order in which they run. */
class Provision {
  readonly #run: Run<unknown>;
  readonly #call: Call;
  readonly #kind: Awaits;
  readonly #cleanUps: CleanUps;
  /** A set-up that is a generator. */
  #steps: Generator | undefined;
  /** Whether the set-up can have handed `defer` to the body. */
  #mayDefer = false;
  #body: Outcome | undefined;
  /** Set while a stage's result is a promise that the next has to wait for. */
  #waiting: Stage | undefined;

  constructor(run: Run<unknown>, call: Call, kind: Awaits) {
    this.#run = run;
    this.#call = call;
    this.#kind = kind;
    this.#cleanUps = new CleanUps(!!kind);
  }

  #handOn(result: unknown, next: Stage): unknown {
    if (!isThenable(result)) return next.call(this, success(result));
    this.#waiting = next;
    return result;
  }

  /** Nothing waits until a stage has given a promise, so a plain function stays synchronous. */
  #complete(result: unknown): unknown {
    return this.#waiting ? this.#completeLater(result) : result;
  }

  async #completeLater(result: unknown): Promise<unknown> {
    this.#cleanUps.waits = true;
    for (let next; (next = this.#waiting);) {
      this.#waiting = undefined;
      let outcome;
      try {
        outcome = success(await result, true);
      } catch (error) {
        outcome = failure(error, true);
      }
      result = next.call(this, outcome);
    }
    return result;
  }

  start(setup: Setup, scope: Values, takesContext: boolean): unknown {
    const context = takesContext ? new Context(this.#call, scope, this.#cleanUps) : undefined;
    this.#mayDefer = takesContext;
    let made;
    try {
      made = setup(context as Context);
      if (isGenerator(made)) made = (this.#steps = made).next();
    } catch (error) {
      return this.#cleanUps.finish(failure(error));
    }
    return this.#complete(this.#handOn(made, this.#afterSetUp));
  }

  #afterSetUp(made: Outcome): unknown {
    if (made.failed) return this.#cleanUps.finish(made);
    if (!this.#steps) return this.#runBody(made.value);
    const { done, value } = made.value as Step;
    if (done) return this.#cleanUps.finish(failure(misuse('the set-up ended with no yield')));
    return this.#runBody(value);
  }

  #runBody(scope: unknown): unknown {
    const run = this.#run;
    let result;
    try {
      result = run(scope);
    } catch (error) {
      return this.#leave(failure(error), error);
    }
    if (this.#kind !== true && isGenerator(result)) return this.#follow(result);
    return this.#leavesAlone(result) ? result : this.#handOn(result, this.#afterBody);
  }

  /** Waiting for a query builder would run it, so with nothing to do afterwards nobody waits. */
  #leavesAlone(result: unknown): boolean {
    const cleanUps = this.#cleanUps;
    if (this.#steps || cleanUps.left.length > 0) return false;
    if (this.#kind === true && !this.#mayDefer) return true;
    if (cleanUps.waits || !isThenable(result)) return false;
    return (cleanUps.isClosed = !(this.#mayDefer && isUnderWay(result)));
  }

  #afterBody(body: Outcome): unknown {
    const { value, failed } = body;
    const goesOn = !failed && isLateGenerator(value, this.#kind, this.#call);
    return goesOn ? this.#follow(value) : this.#leave(body, value);
  }

  #follow(generator: Generator): unknown {
    const end = (last: Outcome): unknown =>
      this.#complete(this.#leave(last, last.failed ? last.value : (last.value as Step).value));
    return noteResult(followGenerator(generator, end), this.#call);
  }

  /** Gives the `yield` the body's result or error. The set-up can add an error, but not remove one. */
  #leave(body: Outcome, result: unknown): unknown {
    const steps = this.#steps;
    this.#cleanUps.waits ||= body.isLate;
    if (!steps) return this.#cleanUps.finish(body);
    this.#body = body;
    let last;
    try {
      last = body.failed ? steps.throw(result) : steps.next(result);
    } catch (error) {
      return this.#fail(body, error);
    }
    return this.#handOn(last, this.#afterYield);
  }

  #afterYield(last: Outcome): unknown {
    const body = this.#body as Outcome;
    if (last.failed) return this.#fail(body, last.value);
    if ((last.value as Step).done) return this.#cleanUps.finish(body);
    this.#cleanUps.defer(() => this.#steps?.return(undefined));
    return this.#fail(body, misuse('the set-up has a second yield'));
  }

  #fail(body: Outcome, error: unknown): unknown {
    const hides =
      body.failed && error !== body.value && (error as Error | null)?.cause !== body.value;
    const advice = ' To replace an error in a set-up, give the new one the old one as its cause.';
    return this.#cleanUps.finish(failure(hides ? suppress(error, body.value, advice) : error));
  }
}

/**
 * Makes a wrapper for `inject.around` that supplies what `setup` returns or yields. When the function
 * is done, a generator goes on from its `yield`. Then come the clean-ups that were given to `own`
 * and `defer`, last first.
 */
export const provide = function provide(setup: Setup): unknown {
  if (typeof setup !== 'function') throw misuse('provide() needs a function');
  const takesContext = !takesNothing(setup);
  const start: Start = (run, call, scope, kind) => {
    checkFakes(provided, run, call);
    return new Provision(run, call, kind).start(setup, scope, takesContext);
  };
  const provided = (run: Run<unknown>, call: Call): unknown =>
    start(run, call, call.scope ?? NOTHING, awaits(run));
  STARTS.set(provided, start);
  return markReader(provided);
} as Provide;
