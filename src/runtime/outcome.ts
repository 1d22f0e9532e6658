// Follows an action to its end, without making a synchronous one wait.
import { isThenable } from './probe.js';

export interface Outcome {
  /** What was returned, or thrown. */
  readonly value: unknown;
  readonly failed: boolean;
  /** Whether it came from a promise, so that the caller has one too. */
  readonly isLate: boolean;
}

export type Next = (outcome: Outcome) => unknown;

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

/** Hands on a result: at once, or when it has settled. */
export function settle(result: unknown, next: Next): unknown {
  if (!isThenable(result)) return next(success(result));
  return Promise.resolve(result).then(
    (value) => next(success(value, true)),
    (error) => next(failure(error, true)),
  );
}

/** As `settle`, for what an action returns or throws. */
export function attempt(action: () => unknown, next: Next): unknown {
  let result;
  try {
    result = action();
  } catch (error) {
    return next(failure(error));
  }
  return settle(result, next);
}

export function deliver({ value, failed }: Outcome): unknown {
  if (failed) throw value;
  return value;
}
