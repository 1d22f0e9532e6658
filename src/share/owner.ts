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
import { finishJobs } from './jobs.js';
import { endPart, type Ending } from './parts.js';
import { Reader } from './reader.js';
import { Scope, type Ownership, type Part } from './scope.js';
import type { Sharing } from './sharing.js';

export class Owner {
  private readonly ownership: Ownership;
  /** The error of the latest run's body. If `commitOn` has let it pass, the caller still gets it. */
  private thrown: Outcome | undefined;
  /** Only a generator has one. */
  private reader: Reader | undefined;
  /** What the runs before the latest have left behind, if there were any. */
  private earlier: Ending | undefined;

  constructor(
    private readonly sharing: Sharing,
    private readonly key: unknown,
    wrapper: Wrapping,
    private readonly run: Run<unknown>,
    private readonly call: Call,
    part?: Part,
  ) {
    this.ownership = { name: nameOf(call), wrapper, part, state: 'open', last: undefined };
  }

  get hasRun(): boolean {
    return !!this.ownership.last;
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
    if (ownership.last) this.prepareRetry(ownership.last);
    const scope = (ownership.last = new Scope(supplied, ownership));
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
        return scope.finish(this.judge(scope, body, undefined), canWait);
      },
    );
  }

  private prepareRetry(before: Scope): void {
    this.reader?.checkRetry(this.thrown);
    this.thrown = undefined;
    if (this.earlier !== 'cut off') this.earlier = before.isBusy ? 'cut off' : 'undone';
  }

  private followBody(scope: Scope, steps: Generator, entries: Entries): Generator {
    const enter: Enter = (action) => this.sharing.carrier.with(entries, action);
    const judge = (last: Outcome): Outcome =>
      this.judge(scope, last, { value: undefined, done: true });
    return (this.reader ??= new Reader(this.ownership)).followBody(scope, steps, enter, judge);
  }

  /** The body's outcome for the wrapper, which gets `instead` for an error that counts as success. */
  private judge(scope: Scope, body: Outcome, instead: unknown): Outcome {
    if (!body.failed || scope !== this.ownership.last) return body;
    this.thrown = body;
    return this.sharing.commitsOn(body.value) ? success(instead) : body;
  }

  /** The wrapper has ended. A part passes its turn on, and a whole scope runs its jobs. */
  private end(outcome: Outcome): unknown {
    const { ownership, thrown } = this;
    const { part, last } = ownership;
    if (ownership.state === 'open') ownership.state = outcome.failed ? 'failed' : 'succeeded';
    const isKept = last?.isKept ?? !outcome.failed;
    const result = isKept && thrown ? thrown : outcome;
    if (part) {
      const ending = last?.isBusy ? 'cut off' : (this.earlier ?? (isKept ? 'kept' : 'undone'));
      endPart(part, ending, outcome.failed ? outcome.value : thrown?.value);
    }
    const done = last && finishJobs(last);
    const canWait = outcome.isLate || this.call.kind === 'async';
    return done && canWait ? done.then(() => deliver(result)) : deliver(result);
  }
}
