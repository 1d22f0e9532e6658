// A part: a call under `.nested`. It joins the scope that it finds, and there owns one of its own.
//
// A savepoint is a mark in the one line of statements on a connection, and to undo it undoes all that
// came after. So the parts of a scope take turns, and if other work may have come after the mark of a
// part that is undone, the whole scope fails.
import { withScope } from '../runtime/compose.js';
import { merge, withPart, type Parts } from '../runtime/merge.js';
import { isPromise } from '../runtime/probe.js';
import type { Wrapping } from '../runtime/realm.js';
import type { Call, Run } from '../runtime/types.js';
import type { ScopeEntry } from './entries.js';
import * as errors from './errors.js';
import { Joiner } from './joiner.js';
import { Owner } from './owner.js';
import type { Scope } from './scope.js';
import type { Sharing } from './sharing.js';

export class Part {
  readonly name: string;
  readonly parent: Scope;
  /** It has its turn while it is paused, and its reader may be waiting for the next part. */
  isGenerator: boolean;
  hasEnded = false;
  /** Whether its wrapper has given a promise before it ran the body, as it then does for any function. */
  private isAsync = false;
  private startedAt = 0;
  private wakeNext: (() => void) | undefined;

  constructor(
    private readonly sharing: Sharing,
    private readonly found: ScopeEntry,
    private readonly wrapper: Wrapping,
    call: Call,
  ) {
    this.name = errors.nameOf(call);
    this.parent = found.scope;
    this.isGenerator = call.kind === 'generator' || call.kind === 'async generator';
  }

  /** The names of the scopes that it is in. */
  get layers(): Parts | undefined {
    return this.parent.layers ?? withPart(undefined, this.parent.names);
  }

  call(run: Run<unknown>, call: Call): unknown {
    const joiner = new Joiner(this.sharing, this.found, this.name, this);
    return joiner.join(() => this.takeTurn(run, call), call);
  }

  private takeTurn(run: Run<unknown>, call: Call): unknown {
    const before = this.parent.lastPart;
    if (before) this.checkCanWait(before, call);
    this.parent.lastPart = this;
    if (!before) return this.start(run, call);
    this.isAsync = before.isAsync && before.wrapper === this.wrapper;
    return new Promise<void>((wake) => (before.wakeNext = wake)).then(() => this.start(run, call));
  }

  private checkCanWait(before: Part, { kind }: Call): void {
    const caller = this.found.caller?.part;
    if (caller && !caller.hasEnded) throw errors.insideWrapper(this.name, caller.name);
    if (before.isGenerator) throw errors.behindGenerator(this.name, before.name);
    const givesPromise = kind === 'plain' && before.isAsync && before.wrapper === this.wrapper;
    if (kind !== 'async' && kind !== 'async generator' && !givesPromise) {
      throw errors.cannotWait(this.name, before.name);
    }
  }

  private start(run: Run<unknown>, call: Call): unknown {
    if (!this.parent.isOpen) {
      this.passTurn();
      throw errors.late(this.name, this.parent.owner.name);
    }
    this.startedAt = ++this.sharing.clock;
    const scope = merge(withPart(withPart(undefined, call.scope), merge(this.layers)));
    const owner = new Owner(this.sharing, this.found.key, this.wrapper, run, call, this);
    const result = owner.callWrapper(withScope(call, scope));
    this.isAsync = owner.runs === 0 && isPromise(result);
    return result;
  }

  /** Its wrapper has ended, with `error` if that has failed. */
  end(how: 'kept' | 'undone' | 'cut off', error: unknown): void {
    const { whole } = this.parent;
    if (how === 'cut off') whole.doom ??= errors.cutOff(this.name, whole.owner.name, error);
    if (how === 'undone' && !whole.doom && Part.wasDisturbed(this)) {
      whole.doom = errors.overlapped(this.name, whole.owner.name, error);
    }
    this.passTurn();
  }

  private passTurn(): void {
    this.hasEnded = true;
    if (this.parent.lastPart === this) this.parent.lastPart = undefined;
    this.wakeNext?.();
  }

  /** Whether a joiner outside a part has begun or ended since its start, or is at work and is no caller of it. */
  private static wasDisturbed(part: Part): boolean {
    for (let each: Part | undefined = part; each; each = each.parent.owner.part) {
      let callers = 0;
      for (let one = each.found.caller; one; one = one.caller) callers += one.working;
      if (each.parent.stirredAt > part.startedAt || each.parent.working > callers) return true;
    }
    return false;
  }
}
