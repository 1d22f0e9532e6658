import { attempt, deliver, failure, type Outcome } from '../runtime/outcome.js';
import { merge, withPart, type Parts } from '../runtime/merge.js';
import { isObject } from '../runtime/probe.js';
import type { Enter, Wrapping } from '../runtime/realm.js';
import { withSteps, type Step } from '../runtime/steps.js';
import { early, late, lost, unfinished } from './errors.js';

type State = 'open' | 'succeeded' | 'failed';

export type Job = () => unknown;

/** A joiner, as the calls that descend from it know it. */
export interface Caller {
  readonly caller: Caller | undefined;
  /** The part that it is, or whose wrapper has made it. Then it does not disturb that part. */
  readonly part: Part | undefined;
  /** How much it adds to its scope's `working`. */
  working: number;
}

/** A call under `.nested`. */
export interface Part {
  readonly name: string;
  readonly parent: Scope;
  readonly caller: Caller | undefined;
  readonly wrapper: Wrapping;
  /** It keeps its turn while it is paused, and its reader may be waiting for the next part. */
  isGenerator: boolean;
  /** Whether its wrapper has given a promise before it ran the body, as it then does for any function. */
  isAsync: boolean;
  startedAt: number;
  hasEnded: boolean;
  wakeNext: (() => void) | undefined;
}

/** What a scope knows of its owner. A timer can keep a scope for long, so this holds no arguments. */
export interface Ownership {
  readonly name: string;
  readonly wrapper: Wrapping;
  /** Set if the owner is a part of another scope. */
  readonly part: Part | undefined;
  /** Whether the wrapper still runs, or how it has ended. */
  state: State;
  /** The scope of its latest `run`. An earlier one is taken for an attempt that has failed. */
  last: Scope | undefined;
}

/** Whether a scope is a thing of its own, as in `db.transaction(run)`, and not a literal of names. */
function isHandle(scope: unknown): boolean {
  const prototype = isObject(scope) && Reflect.getPrototypeOf(scope);
  return !!prototype && !!Reflect.getPrototypeOf(prototype);
}

const isEmpty = (scope: unknown): boolean =>
  isObject(scope) && !isHandle(scope) && Reflect.ownKeys(scope).length === 0;

/** One shared scope: from the wrapper's call of `run` until all who use it are done. */
export class Scope {
  state: State = 'open';
  names: unknown;
  /** For a part: what its wrapper has supplied, over the names of the scopes that it is in. */
  private layers: Parts | undefined;
  /** The outermost scope, of which this one may be a part. */
  readonly whole: Scope;
  /** Why it will fail, whatever the body does. */
  doom: Error | undefined;
  /** On the outermost scope: its jobs and those of its parts, in order. */
  jobs: { scope: Scope; job: Job }[] | undefined;
  /** Whether the body was a plain function that returned no promise. */
  wasSynchronous = false;
  /** Whether the `run` of a wrapper by hand has been called in it (`queues.ts`). */
  isTaken = false;

  /** The promises of joiners and parts, and of their steps, that have not settled. */
  private pending = 0;
  private onIdle: (() => void) | undefined;

  // For `parts.ts`: how many of those are joiners', when a joiner last began or ended, and the part
  // that is last in line.
  working = 0;
  stirredAt = 0;
  lastPart: Part | undefined;

  constructor(
    supplied: unknown,
    readonly owner: Ownership,
  ) {
    const parent = owner.part?.parent;
    this.whole = parent?.whole ?? this;
    // Handles cannot be merged, so a part's own takes the place of its parent's.
    const isAlone = !parent || (isHandle(parent.names) && isHandle(supplied));
    const added = isAlone || isEmpty(supplied) ? undefined : supplied;
    this.layers = isAlone
      ? undefined
      : withPart(parent.layers ?? withPart(undefined, parent.names), added);
    this.names = isAlone ? supplied : merge(this.layers);
  }

  /** A wrapper that has stopped waiting, as on a timeout, has taken its scopes with it. */
  get isOpen(): boolean {
    const { state, owner, whole } = this;
    return state === 'open' && owner.state === 'open' && (whole === this || whole.isOpen);
  }

  /**
   * Whether a late call may go on without the scope. What is left over from a failure may not. Nor may
   * what a synchronous owner has started, such as the rest of a request after a middleware.
   */
  get canBeLeft(): boolean {
    if (this.state !== 'succeeded' || this.owner.state === 'failed') return false;
    return this.owner.part ? this.owner.part.parent.canBeLeft : !this.wasSynchronous;
  }

  /** Whether it has succeeded, and the wrapper has then too, with no retry. */
  get isKept(): boolean {
    return (
      this.state === 'succeeded' && this.owner.state === 'succeeded' && this.owner.last === this
    );
  }

  /** A result that was made after the end may rest on a scope that was gone. */
  checkOpen(): void {
    if (!this.isOpen) throw lost(this.owner.name);
  }

  countPending(change: 1 | -1): void {
    if ((this.pending += change) === 0) this.onIdle?.();
  }

  /** Whether code may still write through it. */
  get isBusy(): boolean {
    return this.state === 'open' || this.pending > 0 || !!this.lastPart;
  }

  /** A generator's code runs in the scopes of whoever reads it, so each step is put back in its own. */
  confine(steps: Generator, enter: Enter, name: string): Generator {
    let isDone = false;
    return withSteps(steps, (method, sent) => {
      const isRefused = !this.isOpen && method !== 'return' && !isDone;
      return attempt(
        // A step that is refused closes the generator, so that its own clean-ups run.
        () => enter(() => (isRefused ? steps.return(undefined) : steps[method](sent))),
        (step) => {
          const returns = !isDone && !step.failed && (step.value as Step).done === true;
          isDone ||= step.failed || returns;
          if (isRefused) throw late(name, this.owner.name);
          if (returns && method !== 'return') this.checkOpen();
          return deliver(step);
        },
      );
    });
  }

  /** Ends once the joiners are done too, and then returns or throws what the wrapper is to get. */
  finish(body: Outcome, canWait: boolean): unknown {
    if (this.pending > 0 && canWait) {
      const idle = new Promise<void>((resolve) => (this.onIdle = resolve));
      return idle.then(() => this.finish(body, canWait));
    }
    const error = body.failed ? undefined : this.objection();
    const outcome = error ? failure(error) : body;
    this.state = outcome.failed ? 'failed' : 'succeeded';
    this.names = this.layers = this.doom = undefined;
    return deliver(outcome);
  }

  /** Why a body that has succeeded must not be committed. */
  private objection(): Error | undefined {
    const { doom, pending, lastPart, owner } = this;
    if (doom) return doom;
    // A timeout around the transaction does not stop that from waiting for `run`.
    if (!this.isOpen) return lost(owner.name);
    if (pending > 0) return early(owner.name);
    return lastPart && unfinished(lastPart.name, owner.name);
  }
}
