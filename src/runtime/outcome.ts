// Follows an action to its end, without making a synchronous one wait.
import { isThenable } from './probe.js';

export interface Outcome {
  /** What was returned, or thrown. */
  readonly value: unknown;
  readonly failed: boolean;
  /** Whether it came from a promise, so that the caller has one too. */
  readonly isLate: boolean;
}

export const failure = (value: unknown, isLate = false): Outcome => ({
  value,
  failed: true,
  isLate,
});
export const success = (value: unknown, isLate = false): Outcome => ({
  value,
  failed: false,
  isLate,
});

// eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- whatever was thrown
export const rejected = (error: unknown): Promise<never> => Promise.reject(error);

/** What an async function would return for an action, with two promises fewer. */
export function promiseOf(action: () => unknown): Promise<unknown> {
  try {
    return Promise.resolve(action());
  } catch (error) {
    return rejected(error);
  }
}

/** A query builder starts when it is awaited. This starts it here, in the scopes of the running code. */
export const started = (result: unknown): unknown =>
  isThenable(result) ? Promise.resolve(result) : result;

/** Hands `next` what an action returns or throws: at once, or when its promise has settled. */
export function attempt(action: () => unknown, next: (outcome: Outcome) => unknown): unknown {
  let result;
  try {
    result = action();
  } catch (error) {
    return next(failure(error));
  }
  if (!isThenable(result)) return next(success(result));
  return Promise.resolve(result).then(
    (value) => next(success(value, true)),
    (error) => next(failure(error, true)),
  );
}

/** Tells of an error that no caller can be given. A rejection would end the process. */
export function report({ value, failed }: Outcome): void {
  if (failed) console.error(value);
}

export function deliver({ value, failed }: Outcome): unknown {
  if (failed) throw value;
  return value;
}
