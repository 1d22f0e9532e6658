// A joiner: a call that finds a scope, and runs its body with that scope's names.
import { isPromise } from '../runtime/probe.js';
import { isBodySteps, noteSteps, withSteps } from '../runtime/steps.js';
import type { Call, Run } from '../runtime/types.js';
import { latest, withEntry, type Entries, type ScopeEntry } from './entries.js';
import { caught, late, nameOf } from './errors.js';
import type { Part } from './part.js';
import type { Scope } from './scope.js';
import type { Sharing } from './sharing.js';

export class Joiner {
  private readonly scope: Scope;
  readonly caller: Joiner | undefined;
  /** The part that this call is, or whose wrapper has made it. Then it does not disturb that part. */
  readonly part: Part | undefined;
  /** How much it adds to its scope's `working`. */
  working = 0;

  constructor(
    private readonly sharing: Sharing,
    private readonly found: ScopeEntry,
    private readonly name: string,
    private readonly ownPart?: Part,
  ) {
    this.scope = found.scope;
    this.caller = found.caller;
    this.part = ownPart ?? (found.caller?.part?.hasEnded ? undefined : found.caller?.part);
  }

  join(run: Run<unknown>, call: Call): unknown {
    const { sharing, found, scope } = this;
    const { carrier } = sharing;
    if (!scope.isOpen) throw late(this.name, scope.owner.name);
    // To enter is slow on Node 24. Only parts need the caller, and `.after` the latest of several keys.
    const enters = sharing.hasParts || (sharing.key && latest(carrier.value, sharing) !== found);
    const entries = enters
      ? withEntry(carrier.value, { of: sharing, key: found.key, scope, caller: this })
      : undefined;

    let result;
    this.stir();
    try {
      result = entries ? carrier.with(entries, () => run(scope.names)) : run(scope.names);
    } catch (error) {
      this.fail(error);
    }
    if (call.kind === 'async') return this.track(Promise.resolve(result), true);
    // A query builder is left alone, since waiting for it would run it.
    if (isPromise(result)) return this.trackPlain(result, entries ?? carrier.value, call);
    this.stir();
    return noteSteps(result, call) ? this.joinSteps(result, entries ?? carrier.value) : result;
  }

  private stir(): void {
    if (!this.part) this.scope.stirredAt = ++this.sharing.clock;
  }

  /** What it has written cannot be undone alone, so its scope must not commit. */
  private fail(error: unknown): never {
    const { scope } = this;
    this.stir();
    if (!this.ownPart && scope.isOpen && !scope.doom && !this.sharing.commitsOn(error)) {
      scope.doom = caught(this.name, scope.owner.name, error);
    }
    throw error;
  }

  private count(change: 1 | -1): void {
    if (change > 0) this.scope.hold();
    else this.scope.release();
    if (this.part) return;
    this.working += change;
    this.scope.working += change;
  }

  /** Keeps the scope open for a promise. The new one lets a rejection that nobody handles show. */
  private track(promise: Promise<unknown>, isResult: boolean): Promise<unknown> {
    this.count(1);
    return promise.then(
      (value) => {
        this.count(-1);
        this.stir();
        if (isResult) this.scope.checkOpen();
        return value;
      },
      (error) => {
        this.count(-1);
        this.fail(error);
      },
    );
  }

  /** An async wrapper further in may have put the body's generator in the promise. */
  private trackPlain(promise: Promise<unknown>, entries: Entries | undefined, call: Call): unknown {
    return this.track(promise, true).then((value) =>
      isBodySteps(value, call) ? this.joinSteps(value, entries) : value,
    );
  }

  /** The scope stays open for a step that is under way, but not for a generator that is paused. */
  private joinSteps(steps: Generator, entries: Entries | undefined): Generator {
    const { carrier } = this.sharing;
    if (this.ownPart) this.ownPart.isGenerator = true;
    const inside = this.scope.confine(steps, (action) => carrier.with(entries, action), this.name);
    return withSteps(inside, (method, sent) => {
      let step;
      this.stir();
      try {
        step = inside[method](sent);
      } catch (error) {
        this.fail(error);
      }
      if (isPromise(step)) return this.track(step, false);
      this.stir();
      return step;
    });
  }
}

export const join = (sharing: Sharing, found: ScopeEntry, run: Run<unknown>, call: Call): unknown =>
  new Joiner(sharing, found, nameOf(call)).join(run, call);
