// A call that starts a scope: it runs the wrapper, and each `run` of that opens a session.
import type { Member } from '../runtime/calls.js';
import { misuse } from '../runtime/check.js';
import { awaited, awaits, like } from '../runtime/functions.js';
import {
  defineSteps,
  followGenerator,
  isLateGenerator,
  noteResult,
} from '../runtime/generators.js';
import { attempt, deliver, failure, type Outcome } from '../runtime/outcome.js';
import { isGenerator, isThenable } from '../runtime/probe.js';
import type { Call, Run } from '../runtime/types.js';
import { withEntry, type Enter, type Entries, type Storage } from './context.js';
import { Session, nameOf } from './session.js';
import { stepsIn } from './steps.js';
import { isAsyncGenerator, streaming, withEnding } from './streaming.js';
import { without } from './supplied.js';

/** The keys of one shared wrapper among the entries. */
export interface Keys {
  readonly session: object;
  /** Marks what descends from one call of the wrapper. */
  readonly start: object;
}

export class Owner {
  private readonly sessions: Session[] = [];
  private readonly mark = {};
  private readonly entries: Entries;
  /** What the wrapper is told once the consumer has closed the generator early. */
  private closing: Error | undefined;
  /** The `next` of the body's generator. A wrapper that follows that generator has another. */
  private bodyNext: unknown;

  constructor(
    private readonly storage: Storage,
    private readonly keys: Keys,
    private readonly run: Run<unknown>,
    private readonly call: Call,
  ) {
    const entries = withEntry(storage.getStore(), keys.start, this.mark);
    // `.fresh` leaves an ended scope behind, also for what its wrapper calls.
    if ((entries.get(keys.session) as Session | undefined)?.state !== 'open') {
      entries.delete(keys.session);
    }
    this.entries = entries;
  }

  callWrapper(wrapper: Member): unknown {
    const { storage, entries, run, call } = this;
    const isAsync = awaits(run) === true;
    const open = (scope: unknown): unknown => this.open(scope);
    const next = awaits(run) === 'yields' ? awaited(open, true) : like(run, open);
    const member = isAsync ? wrapper : streaming(wrapper, () => this.endSessions(true));
    return attempt(
      () => storage.run(entries, member, next, call),
      (outcome) => {
        const { failed, value, isLate } = outcome;
        if (isAsync || failed || !isGenerator(value)) return this.end(outcome);
        const isDropped = isLate && Reflect.get(value, 'next') === this.bodyNext;
        return isDropped ? this.end(failure(this.droppedError())) : this.follow(value);
      },
    );
  }

  private droppedError(): Error {
    const name = nameOf(this.call);
    return misuse(
      `the async wrapper of ${name} has ended before the plain generator that ${name} returned. ` +
        'Return an async generator, or make the wrapper with provide()',
    );
  }

  private open(scope: unknown): unknown {
    const { storage, keys, run, call } = this;
    // A wrapper that retries has nobody left to read a new generator.
    if (this.closing) throw this.closing;
    const session = new Session(without(scope, call.scope), nameOf(call));
    this.sessions.push(session);
    // A pool may call `run` on behalf of whoever freed it, whose sessions are not ours.
    const present = storage.getStore();
    const outer = present?.get(keys.start) === this.mark ? present : this.entries;
    const entries = withEntry(outer, keys.session, session);
    const enter: Enter = (action) => storage.run(entries, action);

    const start = (): unknown => {
      const result = run(scope);
      // Inside another shared wrapper it can be awaited, which is not for us to do.
      if (isAsyncGenerator(result)) return withEnding(result);
      // A query builder starts when it is awaited, which has to be inside.
      return isThenable(result) ? Promise.resolve(result) : result;
    };
    return attempt(
      () => enter(start),
      (body) => {
        const { value, failed, isLate } = body;
        const goesOn = isLate ? isLateGenerator(value, awaits(run), call) : isGenerator(value);
        if (failed || !goesOn) return session.finish(body, isLate || !!awaits(run));
        const steps = this.ownSteps(session, value as Generator, enter);
        this.bodyNext = Reflect.get(steps, 'next');
        return noteResult(steps, call);
      },
    );
  }

  /** The body's generator. One that is closed early has failed. */
  private ownSteps(session: Session, steps: Generator, enter: Enter): Generator {
    const inside = stepsIn(session, steps, enter, this.call);
    let isClosed = false;
    const noting = defineSteps(Object.create(steps) as object, (method, sent) => {
      isClosed ||= method === 'return' && session.state === 'open';
      return inside[method](sent);
    });
    return followGenerator(noting, (last) => {
      if (!isClosed || last.failed) return session.finish(last, last.isLate);
      this.closing ??= new Error(`inject.macro: ${nameOf(this.call)} was closed before its end.`);
      return session.finish(failure(this.closing), last.isLate);
    });
  }

  /** The wrapper's generator, from whose consumer the error of closing it is hidden. */
  private follow(steps: Generator): unknown {
    const followed = followGenerator(steps, (last) => this.end(last));
    const hiding = defineSteps(Object.create(followed) as object, (method, sent) =>
      attempt(
        // A wrapper's own code may go on in a step, and belongs to this call, whoever reads.
        () => this.storage.run(this.entries, () => followed[method](sent)),
        (step) =>
          step.failed && this.isClosing(step.value) ? { value: sent, done: true } : deliver(step),
      ),
    );
    return noteResult(hiding, this.call);
  }

  /** A wrapper may have translated it. */
  private isClosing(error: unknown): boolean {
    return !!this.closing && [error, (error as Error | null)?.cause].includes(this.closing);
  }

  /** A body that the wrapper has not waited for, as after a timeout, has lost its scope. */
  private endSessions(failed: boolean): void {
    for (const session of this.sessions.splice(0)) {
      session.end(failed || session.state !== 'succeeded');
    }
  }

  private end(outcome: Outcome): unknown {
    this.endSessions(outcome.failed);
    return deliver(outcome);
  }
}
