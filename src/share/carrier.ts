// A value that follows the running code through its awaits and timers. `share` carries the open
// scopes in one, and `inject.macro/testing` the fakes in another.
import type { AsyncLocalStorage } from 'node:async_hooks';
import { isGenerator, isUnderWay } from '../runtime/probe.js';
import type { Wrapping } from '../runtime/realm.js';
import { withSteps } from '../runtime/steps.js';
import type { Call, Run } from '../runtime/types.js';

export interface Store<Value> {
  readonly value: Value | undefined;
  /** The number of the wrapper's call from which this code descends, outside that wrapper's `run`. */
  readonly mark: number | undefined;
}

export class Carrier<Value> {
  private marks = 0;

  constructor(private readonly storage: AsyncLocalStorage<Store<Value> | undefined>) {}

  get value(): Value | undefined {
    return this.storage.getStore()?.value;
  }

  /** Calls an action with another value, which all that it starts has too. */
  with<Result>(value: Value | undefined, action: () => Result): Result {
    return this.storage.run({ value, mark: this.storage.getStore()?.mark }, action);
  }

  /**
   * Calls a wrapper, and ties its `run` to this call. A queue or a pool may call `run` on behalf of
   * whoever freed it, and then the body gets the value of its own call, through `revive`. Where the
   * wrapper's own code leads to `run`, which the mark shows, the body keeps what that code has added.
   */
  tie(
    wrapper: Wrapping,
    run: Run<unknown>,
    call: Call,
    revive = (value: Value | undefined) => value,
  ): unknown {
    const { storage } = this;
    const own = storage.getStore();
    const mark = ++this.marks;
    let last: unknown;
    const tied: Run<unknown> = (scope) => {
      const now = storage.getStore();
      const value = now?.mark === mark ? now.value : revive(own?.value);
      return (last = storage.run({ value, mark: own?.mark }, run, scope));
    };
    // A wrapper that is a generator goes on in the steps that its reader takes.
    const marked = (result: unknown): unknown =>
      result === last || !isGenerator(result)
        ? result
        : withSteps(result, (method, sent) =>
            storage.run({ value: this.value, mark }, () => result[method](sent)),
          );
    const result = storage.run({ value: own?.value, mark }, () => wrapper(tied, call));
    const givesSteps = call.kind === 'async generator' && isUnderWay(result);
    return givesSteps ? result.then(marked) : marked(result);
  }
}
