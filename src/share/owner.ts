// An owner: a call that starts a scope. It runs the wrapper, and each `run` of that opens one.
import { around } from '../runtime/around.js';
import { attempt, deliver, promiseOf, started, success, type Outcome } from '../runtime/outcome.js';
import { isGenerator } from '../runtime/probe.js';
import { withNotes, type Enter, type Wrapping } from '../runtime/realm.js';
import { isBodySteps, noteSteps } from '../runtime/steps.js';
import type { Call, Run } from '../runtime/types.js';
import type { Store } from './carrier.js';
import { find, withEntry, without, type Entries } from './entries.js';
import { nameOf } from './errors.js';
import { runJobs, takeJobs } from './jobs.js';
import { endPart } from './parts.js';
import { Reader } from './reader.js';
import { Scope, type Ownership, type Part } from './scope.js';
import type { Sharing } from './sharing.js';

const NO_SCOPES: readonly Scope[] = [];

export class Owner {
  private readonly ownership: Ownership;
  /** How the last body has ended. If `commitOn` has let its error pass, the caller still gets that. */
  private body: Outcome | undefined;
  /** Only a generator has one. */
  private reader: Reader | undefined;
  /** Whether a run that a retry has replaced has left work behind. */
  private hasStrays = false;
  runs = 0;

  constructor(
    private readonly sharing: Sharing,
    private readonly key: unknown,
    wrapper: Wrapping,
    private readonly run: Run<unknown>,
    private readonly call: Call,
    part?: Part,
  ) {
    this.ownership = { name: nameOf(call), wrapper, part, state: 'open', scopes: NO_SCOPES };
  }

  /** Calls the wrapper, with `given` as its call. */
  callWrapper(given = this.call): unknown {
    const { ownership, sharing } = this;
    const { carrier } = sharing;
    const isAsync = given.kind === 'async';
    const call = isAsync ? given : withNotes(given, { giveUp: () => (ownership.state = 'failed') });
    const run = carrier.runOf(call, (names, from) =>
      isAsync ? promiseOf(() => this.open(names, from)) : this.open(names, from),
    );
    const start = (): unknown => around(ownership.wrapper, call)(run, call);

    // `.fresh` leaves an ended scope behind, also for what its wrapper calls.
    const outer = carrier.value;
    const found = find(outer, sharing, this.key);
    const entries =
      found?.scope?.isOpen === false ? without(outer, (each) => each === found) : outer;
    return attempt(entries === outer ? start : () => carrier.with(entries, start), (outcome) => {
      if (isAsync || outcome.failed || !isGenerator(outcome.value)) return this.end(outcome);
      // A wrapper's own code may go on in a step, and belongs to this call, whoever reads.
      const enter: Enter = (action) => carrier.with(entries, action);
      this.reader ??= new Reader(ownership);
      return this.reader.followWrapper(outcome.value, enter, (last) => this.end(last));
    });
  }

  /** What the wrapper has as `run`: it opens a scope, runs the body in it, and ends the scope. */
  private open(supplied: unknown, from: Store<Entries> | undefined): unknown {
    const { sharing, key, ownership, run, call } = this;
    const running = this.runs++ > 0 && this.prepareRetry();
    const scope = new Scope(supplied, ownership);
    ownership.scopes = running ? [...running, scope] : [scope];
    const entries = withEntry(from?.value, { of: sharing, key, scope, caller: undefined });

    const start = (): unknown => {
      const result = run(scope.names);
      return noteSteps(result, call) ? this.followBody(scope, result, entries) : started(result);
    };
    return attempt(
      () => sharing.carrier.with(entries, start, from),
      (body) => {
        const { value, failed, isLate } = body;
        if (!failed && value && value === this.reader?.bodySteps) return value;
        if (!failed && isBodySteps(value, call)) return this.followBody(scope, value, entries);
        const canWait = isLate || call.kind === 'async' || call.kind === 'async generator';
        scope.wasSynchronous = !canWait;
        return scope.finish(this.judge(body, undefined), canWait);
      },
    );
  }

  /** Forgets the runs that have ended, and returns the scopes of the rest. */
  private prepareRetry(): Scope[] {
    const { scopes } = this.ownership;
    this.reader?.checkRetry(this.body);
    this.body = undefined;
    this.hasStrays ||= scopes.some((scope) => scope.state !== 'open' && scope.isBusy);
    return scopes.filter((scope) => scope.state === 'open');
  }

  private followBody(scope: Scope, steps: Generator, entries: Entries): Generator {
    const enter: Enter = (action) => this.sharing.carrier.with(entries, action);
    const judge = (last: Outcome): Outcome => this.judge(last, { value: undefined, done: true });
    return (this.reader ??= new Reader(this.ownership)).followBody(scope, steps, enter, judge);
  }

  /** The body's outcome for the wrapper, which gets `instead` for an error that counts as success. */
  private judge(body: Outcome, instead: unknown): Outcome {
    this.body = body;
    return body.failed && this.sharing.commitsOn(body.value) ? success(instead) : body;
  }

  /** The wrapper has ended. A part passes its turn on, and a whole scope runs its jobs. */
  private end(outcome: Outcome): unknown {
    const { ownership, body } = this;
    const { part, scopes } = ownership;
    if (ownership.state === 'open') ownership.state = outcome.failed ? 'failed' : 'succeeded';
    const isKept = scopes.at(-1)?.isKept ?? !outcome.failed;
    const result = isKept && body?.failed ? body : outcome;
    if (part) {
      const isCutOff = this.hasStrays || scopes.some((scope) => scope.isBusy);
      const cause = [outcome, body].find((each) => each?.failed)?.value;
      endPart(part, isCutOff ? 'cut off' : isKept && this.runs < 2 ? 'kept' : 'undone', cause);
    }
    const jobs = takeJobs(scopes);
    const done = jobs && runJobs(jobs);
    const canWait = outcome.isLate || this.call.kind === 'async';
    return done && canWait ? done.then(() => deliver(result)) : deliver(result);
  }
}
