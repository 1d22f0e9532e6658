// An owner: a call that starts a scope. It runs the wrapper, and each `run` of that opens one.
import { around } from '../runtime/around.js';
import { merge, withPart } from '../runtime/merge.js';
import {
  attempt,
  deliver,
  failure,
  promiseOf,
  started,
  success,
  type Outcome,
} from '../runtime/outcome.js';
import { isGenerator } from '../runtime/probe.js';
import { withNotes, type Enter, type Wrapping } from '../runtime/realm.js';
import { follow, isBodySteps, noteSteps, withSteps, type Step } from '../runtime/steps.js';
import type { Call, Run } from '../runtime/types.js';
import type { Store } from './carrier.js';
import { find, withEntry, without, type Entries } from './entries.js';
import { closed, nameOf, repeated } from './errors.js';
import { addJob, runJobs, takeJobs } from './jobs.js';
import type { Part } from './part.js';
import { Scope, type Ownership } from './scope.js';
import type { Sharing } from './sharing.js';

export class Owner {
  private readonly ownership: Ownership;
  /** The scopes that the wrapper's own code is in. */
  private entries: Entries | undefined;
  /** How the last body has ended. If `commitOn` has let its error pass, the caller still gets that. */
  private body: Outcome | undefined;
  private runs = 0;
  /** Whether a run that a retry has replaced has left work behind. */
  private hasStrays = false;

  /** The generator that `run` has given to the wrapper. */
  private bodySteps: Generator | undefined;
  /** Whether the reader has had a value. */
  private hasYielded = false;
  /** What the wrapper is told once the reader has closed the generator early. */
  private closing: Error | undefined;
  /** What the reader is told once the wrapper has tried to repeat the generator. */
  private refusal: Outcome | undefined;

  constructor(
    private readonly sharing: Sharing,
    private readonly key: unknown,
    wrapper: Wrapping,
    private readonly run: Run<unknown>,
    private readonly call: Call,
    part?: Part,
  ) {
    this.ownership = { name: nameOf(call), wrapper, part, state: 'open', scopes: [] };
  }

  get hasRun(): boolean {
    return this.runs > 0;
  }

  /** Calls the wrapper with `given` as its call. */
  callWrapper(given = this.call): unknown {
    const { ownership, sharing } = this;
    const isAsync = given.kind === 'async';
    const call = isAsync ? given : withNotes(given, { giveUp: () => (ownership.state = 'failed') });
    const run = sharing.carrier.runOf(call, (names, from) =>
      isAsync ? promiseOf(() => this.open(names, from)) : this.open(names, from),
    );
    const start = (): unknown => around(ownership.wrapper, call)(run, call);

    // `.fresh` leaves an ended scope behind, also for what its wrapper calls.
    const entries = sharing.carrier.value;
    const found = find(entries, sharing, this.key);
    const isStale = found && !found.scope?.isOpen;
    this.entries = isStale ? without(entries, (each) => each === found) : entries;
    return attempt(isStale ? () => sharing.carrier.with(this.entries, start) : start, (outcome) =>
      isAsync || outcome.failed || !isGenerator(outcome.value)
        ? this.end(outcome)
        : this.followWrapper(outcome.value),
    );
  }

  /** What the wrapper has as `run`: it opens a scope, runs the body in it, and ends the scope. */
  private open(supplied: unknown, from: Store<Entries> | undefined): unknown {
    const { sharing, key, ownership, run, call } = this;
    if (this.runs++ > 0) this.prepareRetry();
    const layers = ownership.part && withPart(ownership.part.layers, supplied);
    const scope = new Scope(layers ? merge(layers) : supplied, layers, ownership);
    ownership.scopes.push(scope);
    const entries = withEntry(from?.value, {
      of: sharing,
      key,
      scope,
      caller: undefined,
    });
    const enter: Enter = (action) => sharing.carrier.with(entries, action);

    const start = (): unknown => {
      const result = run(scope.names);
      return noteSteps(result, call) ? this.followBody(scope, result, enter) : started(result);
    };
    return attempt(
      () => sharing.carrier.with(entries, start, from),
      (body) => {
        const { value, failed, isLate } = body;
        if (!failed && value && value === this.bodySteps) return value;
        if (!failed && isBodySteps(value, call)) return this.followBody(scope, value, enter);
        const canWait = isLate || call.kind === 'async' || call.kind === 'async generator';
        scope.wasSynchronous = !canWait;
        return scope.finish(this.judge(body, undefined), canWait);
      },
    );
  }

  private prepareRetry(): void {
    const { ownership, body } = this;
    // Nobody is left to read a new generator, or the reader would get the same values twice.
    if (this.closing) throw this.closing;
    if (this.hasYielded) {
      // The wrapper gets a new error, since it may retry the body's for ever.
      const error = repeated(ownership.name);
      this.refusal ??= body?.failed ? body : failure(error);
      throw error;
    }
    this.hasStrays ||= ownership.scopes.some((scope) => scope.state !== 'open' && scope.isBusy);
    ownership.scopes = ownership.scopes.filter((scope) => scope.state === 'open');
    this.body = undefined;
  }

  /** The body's outcome for the wrapper, which gets `instead` for an error that counts as success. */
  private judge(body: Outcome, instead: Step | undefined): Outcome {
    this.body = body;
    return body.failed && this.sharing.commitsOn(body.value) ? success(instead) : body;
  }

  /** The scope ends with the body's generator. One that is closed early has failed. */
  private followBody(scope: Scope, steps: Generator, enter: Enter): Generator {
    const { name } = this.ownership;
    const inside = scope.confine(steps, enter, name);
    let isClosed = false;
    const noting = withSteps(inside, (method, sent) => {
      isClosed ||= method === 'return' && scope.isOpen;
      return inside[method](sent);
    });
    return (this.bodySteps = follow(noting, (last) => {
      if (isClosed && !last.failed) last = failure((this.closing ??= closed(name)), last.isLate);
      const outcome = isClosed ? last : this.judge(last, { value: undefined, done: true });
      return scope.finish(outcome, last.isLate);
    }));
  }

  /** The call ends with the wrapper's generator. A reader that has closed it gets no error for that. */
  private followWrapper(steps: Generator): unknown {
    const followed = follow(steps, (last) => this.end(this.refusal ?? last));
    return withSteps(followed, (method, sent) =>
      attempt(
        // A wrapper's own code may go on in a step, and belongs to this call, whoever reads.
        () => this.sharing.carrier.with(this.entries, () => followed[method](sent)),
        (step) => {
          this.hasYielded ||= this.hasRun;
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

  /** The wrapper has ended. A part hands its jobs on, and a whole scope runs them. */
  private end(outcome: Outcome): unknown {
    const { ownership, body } = this;
    const { part, scopes } = ownership;
    if (ownership.state === 'open') ownership.state = outcome.failed ? 'failed' : 'succeeded';
    const isKept = scopes.at(-1)?.isKept ?? !outcome.failed;
    const result = isKept && body?.failed ? body : outcome;
    const jobs = takeJobs(scopes);
    if (part) {
      const isCutOff = this.hasStrays || scopes.some((scope) => scope.isBusy);
      const error = outcome.failed ? outcome.value : body?.failed ? body.value : undefined;
      for (const job of jobs ?? []) addJob(part.parent, job);
      part.end(isCutOff ? 'cut off' : isKept && this.runs < 2 ? 'kept' : 'undone', error);
    } else if (jobs) {
      const done = runJobs(jobs);
      const canWait = outcome.isLate || this.call.kind === 'async';
      if (done && canWait) return done.then(() => deliver(result));
    }
    return deliver(result);
  }
}
