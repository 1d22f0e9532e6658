import type { Call, Run, SetupContext, Wrapper } from './types.js';

type Methods = Record<PropertyKey, ((...args: unknown[]) => unknown) | undefined>;
type Handler = (value: unknown) => unknown;

function can(value: unknown, method: PropertyKey): boolean {
  return typeof (value as Methods | undefined)?.[method] === 'function';
}

/** Runs an action and hands on its outcome: at once, or when its promise settles. */
function attempt(action: () => unknown, onValue: Handler, onError: Handler, wait = true): unknown {
  let value;
  try {
    value = action();
  } catch (error) {
    return onError(error);
  }
  return wait && can(value, 'then')
    ? Promise.resolve(value).then(onValue, onError)
    : onValue(value);
}

function suppress(error: unknown, suppressed: unknown): Error {
  const Native = (globalThis as { SuppressedError?: SuppressedErrorConstructor }).SuppressedError;
  return Object.assign(Native ? new Native(error, suppressed) : new Error(), {
    name: 'SuppressedError',
    message: 'A clean-up failed after another error.',
    error,
    suppressed,
  });
}

/**
 * Makes a wrapper for `inject.around` that supplies what `setup` returns, and cleans up when the
 * function is done: what was given to `own` and `defer`, last first.
 */
export function provide<Scope>(setup: (context: SetupContext) => Scope): Wrapper<Awaited<Scope>>;
export function provide(setup: (context: SetupContext) => unknown): Wrapper<unknown> {
  return ((run: Run<unknown>, call: Call): unknown => {
    const cleanUps: (() => unknown)[] = [];
    let isAsync =
      (run as unknown as Record<symbol, unknown>)[Symbol.toStringTag] === 'AsyncFunction';
    let started = false;

    // A synchronous function cannot wait. Before the body starts, its kind may not be known.
    const finish = (outcome: unknown, failed?: boolean): unknown => {
      const cleanUp = cleanUps.pop();
      if (!cleanUp && failed) throw outcome;
      if (!cleanUp) return outcome;
      return attempt(
        cleanUp,
        () => finish(outcome, failed),
        (error) => finish(failed ? suppress(error, outcome) : error, true),
        isAsync || !started,
      );
    };
    const fail: Handler = (error) => finish(error, true);
    const watch = (action: () => unknown, onValue: Handler): unknown =>
      attempt(
        () => {
          const value = action();
          isAsync ||= can(value, 'then');
          return value;
        },
        onValue,
        fail,
      );

    const finishAfter: Handler = (result) => {
      const steps = ['next', 'throw', 'return'];
      if (!steps.every((step) => can(result, step))) return finish(result);
      const generator = result as Methods;
      for (const step of steps) {
        const resume = generator[step]?.bind(generator);
        generator[step] = (value) =>
          watch(
            () => resume?.(value),
            (next) => ((next as IteratorResult<unknown>).done ? finish(next) : next),
          );
      }
      return generator;
    };

    const defer = (cleanUp: () => unknown): void => void cleanUps.push(cleanUp);
    const own = <Value>(value: Value): Value => {
      if (value === null || value === undefined) return value;
      const keys = [Symbol.dispose, Symbol.asyncDispose].filter((key) => can(value, key));
      if (!keys.length) throw new TypeError('inject.macro: own() needs a disposable. Use defer().');
      defer(() => (value as Methods)[keys.at(isAsync ? -1 : 0) as symbol]?.());
      return value;
    };

    return watch(
      () => setup({ ...call, own, defer }),
      (scope) => {
        started = true;
        return watch(() => run(scope), finishAfter);
      },
    );
  }) as Wrapper<unknown>;
}
