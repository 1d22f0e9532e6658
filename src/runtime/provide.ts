import { misuse } from './check.js';
import { CleanUps, suppress } from './clean-ups.js';
import { START, type Start } from './compose.js';
import { checkFakes } from './fakes.js';
import { awaits, type Awaits } from './functions.js';
import { followGenerator, isLateGenerator, noteResult, type Step } from './generators.js';
import { NOTHING } from './merge.js';
import { attempt, failure, settle, type Outcome } from './outcome.js';
import { isGenerator, isThenable, isUnderWay } from './probe.js';
import type { Provide } from './provide-types.js';
import type { Call, Run, SetupContext, Values } from './types.js';

type Setup = (context: SetupContext) => unknown;

/** One call under `provide`. Its methods stand in the order in which they run. */
class Provision {
  private readonly cleanUps: CleanUps;
  /** A set-up that is a generator, while it waits at its `yield`. */
  private paused: Generator | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly run: Run<unknown>,
    private readonly call: Call,
    private readonly kind: Awaits,
  ) {
    this.cleanUps = new CleanUps(!!kind);
  }

  setUp(scope: Values): unknown {
    const { setup, cleanUps, call } = this;
    const context = {
      name: call.name,
      args: call.args,
      this: call.this,
      parameters: call.parameters === undefined ? NOTHING : call.parameters,
      scope,
      own: <Value>(value: Value) => cleanUps.own(value),
      defer: (cleanUp: () => unknown) => cleanUps.defer(cleanUp),
    };
    // A wrapper by hand may have added fields. In V8 a spread takes several times as long.
    for (const key in call)
      if (!(key in context)) (context as Values)[key] = call[key as keyof Call];
    return attempt(
      () => setup(context),
      (made) => {
        if (made.failed) return cleanUps.finish(made);
        cleanUps.waits ||= made.isLate;
        const { value } = made;
        return !made.isLate && isGenerator(value) ? this.goToYield(value) : this.runBody(value);
      },
    );
  }

  private goToYield(steps: Generator): unknown {
    return attempt(
      () => steps.next(),
      (first) => {
        this.cleanUps.waits ||= first.isLate;
        if (first.failed) return this.cleanUps.finish(first);
        const { done, value } = first.value as Step;
        if (done) return this.cleanUps.finish(failure(misuse('the set-up ended with no yield')));
        this.paused = steps;
        return this.runBody(value);
      },
    );
  }

  private runBody(scope: unknown): unknown {
    const { run, call, kind } = this;
    let result;
    try {
      result = run(scope);
    } catch (error) {
      return this.leave(failure(error), error);
    }
    if (kind !== true && isGenerator(result)) return this.follow(result);
    if (this.leavesAlone(result)) return result;
    return settle(result, (outcome) =>
      !outcome.failed && isLateGenerator(outcome.value, kind, call)
        ? this.follow(outcome.value)
        : this.leave(outcome, outcome.value),
    );
  }

  /**
   * Waiting for a query builder would run it. A promise is waited for if the set-up can have handed
   * `defer` to the body, which may still call it.
   */
  private leavesAlone(result: unknown): boolean {
    const { cleanUps } = this;
    if (cleanUps.waits || cleanUps.left.length > 0 || this.paused) return false;
    const mayDefer = this.setup.length > 0 && isUnderWay(result);
    return (cleanUps.isClosed = isThenable(result) && !mayDefer);
  }

  private follow(generator: Generator): unknown {
    const end = (last: Outcome): unknown =>
      this.leave(last, last.failed ? last.value : (last.value as Step).value);
    return noteResult(followGenerator(generator, end), this.call);
  }

  /** Gives the `yield` the body's result or error. The set-up can add an error, but not remove one. */
  private leave(body: Outcome, result: unknown): unknown {
    const { paused, cleanUps } = this;
    cleanUps.waits ||= body.isLate;
    if (!paused) return cleanUps.finish(body);
    return attempt(
      () => (body.failed ? paused.throw(result) : paused.next(result)),
      (last) => {
        if (last.failed) return this.fail(body, last.value);
        if ((last.value as Step).done) return cleanUps.finish(body);
        cleanUps.defer(() => paused.return(undefined));
        return this.fail(body, misuse('the set-up has a second yield'));
      },
    );
  }

  private fail(body: Outcome, error: unknown): unknown {
    const hides =
      body.failed && error !== body.value && (error as Error | null)?.cause !== body.value;
    const advice = ' To replace an error in a set-up, give the new one the old one as its cause.';
    return this.cleanUps.finish(failure(hides ? suppress(error, body.value, advice) : error));
  }
}

/**
 * Makes a wrapper for `inject.around` that supplies what `setup` returns or yields. When the function
 * is done, a generator goes on from its `yield`. Then come the clean-ups that were given to `own`
 * and `defer`, last first.
 */
export const provide = function provide(setup: Setup): unknown {
  if (typeof setup !== 'function') throw misuse('provide() needs a function');
  const start: Start = (run, call, scope, kind) => {
    checkFakes(provided, run, call);
    return new Provision(setup, run, call, kind).setUp(scope);
  };
  const provided = (run: Run<unknown>, call: Call): unknown =>
    start(run, call, call.scope ?? NOTHING, awaits(run));
  return Object.defineProperty(provided, START, { value: start });
} as Provide;
