// An owner: a call that finds no scope. It runs the wrapper, and each `run` of that opens one.
import { around, runOfKind } from '../runtime/around.js';
import { misuse } from '../runtime/check.js';
import { attempt, deliver, failure, type Outcome } from '../runtime/outcome.js';
import { isGenerator, isThenable } from '../runtime/probe.js';
import { withNotes, type Enter, type Wrapping } from '../runtime/realm.js';
import { follow, isBodySteps, noteSteps, withSteps } from '../runtime/steps.js';
import type { Call, Run } from '../runtime/types.js';
import type { Carrier } from './carrier.js';
import { find, without, type Entries } from './entries.js';
import { Scope, nameOf, type Ownership } from './scope.js';

export class Owner {
  private readonly ownership: Ownership;
  /** The scopes that the wrapper's own code is in. */
  private readonly entries: Entries | undefined;
  /** What the wrapper is told once the reader has closed the generator early. */
  private closing: Error | undefined;
  /** The generator that `run` has given to the wrapper. */
  private bodySteps: Generator | undefined;

  constructor(
    private readonly carrier: Carrier<Entries>,
    private readonly shared: object,
    private readonly run: Run<unknown>,
    private readonly call: Call,
  ) {
    this.ownership = { name: nameOf(call), state: 'open' };
    // `.fresh` leaves an ended scope behind, also for what its wrapper calls.
    const entries = carrier.value;
    this.entries = find(entries, shared)?.isOpen ? entries : without(entries, shared);
  }

  callWrapper(wrapper: Wrapping): unknown {
    const { ownership } = this;
    const open = (names: unknown): unknown => this.open(names);
    const giveUp = (): void => void (ownership.state = 'failed');
    const isAsync = this.call.kind === 'async';
    const run = isAsync ? runOfKind(this.call, open) : open;
    const call = isAsync ? this.call : withNotes(this.call, { giveUp });
    return attempt(
      () => this.carrier.with(this.entries, () => around(wrapper, call)(run, call)),
      (outcome) => {
        const { failed, value, isLate } = outcome;
        if (isAsync || failed || !isGenerator(value)) return this.end(outcome);
        const isDropped = isLate && value === this.bodySteps;
        return isDropped ? this.end(failure(this.droppedError())) : this.followWrapper(value);
      },
    );
  }

  /** What the wrapper has as `run`: it opens a scope, runs the body in it, and ends the scope. */
  private open(names: unknown): unknown {
    const { carrier, shared, run, call } = this;
    // A wrapper that retries has nobody left to read a new generator.
    if (this.closing) throw this.closing;
    const scope = new Scope(names, this.ownership);
    const entries = { shared, scope, next: without(carrier.value, shared) };
    const enter: Enter = (action) => carrier.with(entries, action);

    const start = (): unknown => {
      const result = run(names);
      if (noteSteps(result, call)) return this.followBody(scope, result, enter);
      // A query builder starts when it is awaited, which has to be inside the scope.
      return isThenable(result) ? Promise.resolve(result) : result;
    };
    return attempt(
      () => enter(start),
      (body) => {
        const { value, failed, isLate } = body;
        if (!failed && value && value === this.bodySteps) return value;
        if (!failed && isBodySteps(value, call)) return this.followBody(scope, value, enter);
        return scope.finish(
          body,
          isLate || call.kind === 'async' || call.kind === 'async generator',
        );
      },
    );
  }

  /** The scope ends with the body's generator. One that is closed early has failed. */
  private followBody(scope: Scope, steps: Generator, enter: Enter): Generator {
    const inside = scope.confine(steps, enter, this.call);
    let isClosed = false;
    const noting = withSteps(inside, (method, sent) => {
      isClosed ||= method === 'return' && scope.isOpen;
      return inside[method](sent);
    });
    return (this.bodySteps = follow(noting, (last) => {
      if (!isClosed || last.failed) return scope.finish(last, last.isLate);
      this.closing ??= new Error(`inject.macro: ${nameOf(this.call)} was closed before its end.`);
      return scope.finish(failure(this.closing), last.isLate);
    }));
  }

  /** The call ends with the wrapper's generator. A reader that has closed it gets no error for that. */
  private followWrapper(steps: Generator): unknown {
    const followed = follow(steps, (last) => this.end(last));
    return withSteps(followed, (method, sent) =>
      attempt(
        // A wrapper's own code may go on in a step, and belongs to this call, whoever reads.
        () => this.carrier.with(this.entries, () => followed[method](sent)),
        (step) =>
          step.failed && this.isClosing(step.value) ? { value: sent, done: true } : deliver(step),
      ),
    );
  }

  /** A wrapper may have translated it. */
  private isClosing(error: unknown): boolean {
    const { closing } = this;
    return !!closing && (error === closing || (error as Error | null)?.cause === closing);
  }

  private end(outcome: Outcome): unknown {
    if (this.ownership.state === 'open') {
      this.ownership.state = outcome.failed ? 'failed' : 'succeeded';
    }
    return deliver(outcome);
  }

  private droppedError(): Error {
    const name = nameOf(this.call);
    return misuse(
      `the async wrapper of ${name} has ended before the plain generator that ${name} returned. ` +
        'Return an async generator, or make the wrapper with provide()',
    );
  }
}
