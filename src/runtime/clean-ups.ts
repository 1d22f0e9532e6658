import { misuse } from './check.js';
import { isThenable, type Methods } from './probe.js';
import { deliver } from './watch.js';

/** What one call has yet to do. */
export interface CleanUps {
  readonly left: (() => unknown)[];
  /** Whether the caller gets a promise, and so can wait for them. */
  waits: unknown;
}

/** An error that came after another, and holds both. */
export function suppress(error: unknown, suppressed: unknown): Error {
  const Native = (globalThis as { SuppressedError?: SuppressedErrorConstructor }).SuppressedError;
  return Object.assign(Native ? new Native(error, suppressed) : new Error(), {
    name: 'SuppressedError',
    message: 'A clean-up failed after another error.',
    error,
    suppressed,
  });
}

export function defer(cleanUps: CleanUps, cleanUp: () => unknown): void {
  if (typeof cleanUp !== 'function') throw misuse('defer() needs a function');
  cleanUps.left.push(cleanUp);
}

/** Where a realm lacks the symbol, Node's objects have the second key, and compiled code the third. */
function disposer(value: object, name: 'dispose' | 'asyncDispose'): Methods[string] | undefined {
  for (const key of [Symbol[name], Symbol.for(`nodejs.${name}`), Symbol.for(`Symbol.${name}`)]) {
    const method = key && (value as Methods)[key];
    if (typeof method === 'function') return method;
  }
}

export function own<Value>(cleanUps: CleanUps, value: Value): Value {
  if (value === null || value === undefined) return value;
  const now = disposer(value, 'dispose');
  const later = disposer(value, 'asyncDispose') ?? now;
  if (!later) throw misuse('own() needs a disposable. Use defer()');
  cleanUps.left.push(() => (cleanUps.waits ? later : (now ?? later)).call(value));
  return value;
}

/** Runs the clean-ups that are left, last first, and then returns or throws the outcome. */
export function finish(cleanUps: CleanUps, outcome: unknown, failed?: boolean): unknown {
  const record = (error: unknown): void => {
    outcome = failed ? suppress(error, outcome) : error;
    failed = true;
  };
  for (let cleanUp; (cleanUp = cleanUps.left.pop());) {
    try {
      const pending = cleanUp();
      if (cleanUps.waits && isThenable(pending)) {
        return Promise.resolve(pending)
          .catch(record)
          .then(() => finish(cleanUps, outcome, failed));
      }
    } catch (error) {
      record(error);
    }
  }
  return deliver(outcome, failed);
}
