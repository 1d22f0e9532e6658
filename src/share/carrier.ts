// A value that follows the running code through its awaits and timers. `share` carries the open
// scopes in one, and `inject.macro/testing` the fakes in another.
//
// A queue breaks that chain: it calls Bob's `run` when Ada's has ended, and so with Ada's value. But a
// wrapper may also add to the value on purpose, as `(run) => inTransaction(run)` does. To tell the two
// apart, each call of a wrapper by hand gets a ticket, which the wrapper's own code carries. If `run`
// finds its ticket, the wrapper's code has led to it, and the value stays. If not, it is put right.
import type { AsyncLocalStorage } from 'node:async_hooks';
import { isGenerator, isPromise } from '../runtime/probe.js';
import { INTERNAL, type Enter, type SourcedRun, type Wrapping } from '../runtime/realm.js';
import { withSteps } from '../runtime/steps.js';
import type { Call, Run } from '../runtime/types.js';

export interface Ticket<Value> {
  /** The value with which the wrapper was called. */
  readonly value: Value | undefined;
  /** The last value that the wrapper's own code has gone on to. */
  latest: Value | undefined;
}

export interface Store<Value> {
  readonly value: Value | undefined;
  readonly ticket: Ticket<Value> | undefined;
}

/** The value for a body, from the ticket of its call and what is found where `run` is called. */
export type Choose<Value> = (
  ticket: Ticket<Value>,
  found: Store<Value> | undefined,
  call: Call,
) => Value | undefined;

/** A `run` that enters a value itself. It is told where it starts from, since to enter is slow on Node 24. */
type Entering<Value> = SourcedRun & { enter?: (scope: unknown, from: Store<Value>) => unknown };

export class Carrier<Value> {
  constructor(private readonly storage: AsyncLocalStorage<Store<Value> | undefined>) {}

  get value(): Value | undefined {
    return this.storage.getStore()?.value;
  }

  get store(): Store<Value> | undefined {
    return this.storage.getStore();
  }

  /** Calls an action with another value, which all that it starts has too. */
  with<Result>(value: Value | undefined, action: () => Result, from = this.store): Result {
    const ticket = from?.ticket;
    if (ticket) ticket.latest = value;
    return this.storage.run({ value, ticket }, action);
  }

  /** The `run` for a wrapper of ours. `enter` has to call `with`, from the store that it is given. */
  runOf(
    call: Call,
    enter: (scope: unknown, from: Store<Value> | undefined) => unknown,
  ): Run<unknown> {
    const run: Entering<Value> = (scope) => enter(scope, this.store);
    run[INTERNAL] = { call };
    run.enter = enter;
    return run;
  }

  /** The same wrapper, whose `run` has the value that `choose` gives, whoever calls it. */
  tie(wrapper: Wrapping, choose: Choose<Value>): Wrapping {
    const { storage } = this;
    return (run: Entering<Value>, call) => {
      const outer = storage.getStore();
      const ticket: Ticket<Value> = { value: outer?.value, latest: undefined };
      const chosen = (): Value | undefined => choose(ticket, storage.getStore(), call);
      let fromBody: unknown;
      const tied: SourcedRun = (scope) => {
        const store = { value: chosen(), ticket: outer?.ticket };
        return (fromBody = run.enter ? run.enter(scope, store) : storage.run(store, run, scope));
      };
      // Under both carriers, the `run` that this one is given has been tied by the other.
      const further = run[INTERNAL]?.resume;
      const resume: Enter = (action) =>
        storage.run({ value: chosen(), ticket }, further ? () => further(action) : action);
      tied[INTERNAL] = { call, resume };

      const result = storage.run({ value: ticket.value, ticket }, () => wrapper(tied, call));
      if (call.kind === 'async' || (call.kind === 'plain' && !isNative(result))) return result;
      // A wrapper that is a generator goes on in the steps that its reader takes.
      const withTicket = (steps: unknown): unknown =>
        steps === fromBody || !isGenerator(steps)
          ? steps
          : withSteps(steps, (method, sent) =>
              storage.run({ value: this.value, ticket }, () => steps[method](sent)),
            );
      return isPromise(result) ? result.then(withTicket) : withTicket(result);
    };
  }
}

/** Another iterator that a wrapper returns, such as a cursor from a cache, has no code of the wrapper. */
const isNative = (result: unknown): boolean => isGenerator(result) && Symbol.toStringTag in result;
