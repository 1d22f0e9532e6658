import type { Call, Run, SetupContext, Wrapper } from './types.js';

type Methods = Record<PropertyKey, ((...args: unknown[]) => unknown) | undefined>;
type Handler = (value: unknown, awaited?: boolean) => unknown;

function can(value: unknown, method: PropertyKey): boolean {
  return typeof (value as Methods | undefined)?.[method] === 'function';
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
export function provide<Scope, Args extends readonly unknown[] = unknown[], This = unknown>(
  setup: (context: SetupContext<Args, This>) => Scope,
): Wrapper<Awaited<Scope>>;
export function provide(setup: (context: SetupContext) => unknown): Wrapper<unknown> {
  return ((run: Run<unknown>, call: Call): unknown => {
    const cleanUps: (() => unknown)[] = [];
    // Async generators, and async functions compiled for old hosts, show it by their first promise.
    let isAsync =
      (run as unknown as Record<symbol, unknown>)[Symbol.toStringTag] === 'AsyncFunction';

    /** Runs the clean-ups that are left, and then returns or throws the outcome. */
    const finish = (outcome: unknown, failed?: boolean): unknown => {
      const record = (error: unknown): void => {
        outcome = failed ? suppress(error, outcome) : error;
        failed = true;
      };
      while (cleanUps.length) {
        try {
          const pending = cleanUps.pop()?.();
          // A synchronous function cannot wait.
          if (isAsync && can(pending, 'then')) {
            return Promise.resolve(pending)
              .catch(record)
              .then(() => finish(outcome, failed));
          }
        } catch (error) {
          record(error);
        }
      }
      if (failed) throw outcome;
      return outcome;
    };
    const fail: Handler = (error) => finish(error, true);

    /** Hands on an action's value, at once or when its promise is fulfilled. */
    const watch = (action: () => unknown, onValue: Handler): unknown => {
      let value;
      try {
        value = action();
      } catch (error) {
        return fail(error);
      }
      if (!can(value, 'then')) return onValue(value);
      isAsync = true;
      return Promise.resolve(value).then((settled) => onValue(settled, true), fail);
    };

    const finishAfter: Handler = (result, awaited) => {
      const steps = ['next', 'throw', 'return'];
      if (awaited || !steps.every((step) => can(result, step))) return finish(result);
      // SWC's ES5 generators have read-only methods, so those get an heir in their place.
      const original = result as Methods;
      const isWritable = Reflect.set(original, 'next', original['next']);
      const generator = (isWritable ? original : Object.create(original)) as Methods;
      for (const step of steps) {
        const resume = original[step]?.bind(original);
        Object.defineProperty(generator, step, {
          configurable: true,
          writable: true,
          value: (value: unknown) =>
            watch(
              () => resume?.(value),
              (next) => ((next as IteratorResult<unknown>).done ? finish(next) : next),
            ),
        });
      }
      return generator;
    };

    const defer = (cleanUp: () => unknown): void => {
      if (typeof cleanUp !== 'function') {
        throw new TypeError('inject.macro: defer() needs a function.');
      }
      cleanUps.push(cleanUp);
    };
    const own = <Value>(value: Value): Value => {
      if (value === null || value === undefined) return value;
      // Where a host lacks these symbols, compiled `using` falls back to the same ones.
      const keys = (['dispose', 'asyncDispose'] as const)
        .map((name) => (Symbol[name] as symbol | undefined) ?? Symbol.for(`Symbol.${name}`))
        .filter((key) => can(value, key));
      if (!keys.length) throw new TypeError('inject.macro: own() needs a disposable. Use defer().');
      defer(() => (value as Methods)[keys.at(isAsync ? -1 : 0) as symbol]?.());
      return value;
    };

    return watch(
      () => setup({ ...call, own, defer }),
      (scope) => watch(() => run(scope), finishAfter),
    );
  }) as Wrapper<unknown>;
}
