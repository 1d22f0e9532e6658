// A generator's code runs with the values and scopes of whoever reads it. So each step of one under a
// wrapper is put back in those of its own call.
import { isBarePromise } from '../runtime/probe.js';
import { isBodySteps, noteSteps, withSteps } from '../runtime/steps.js';
import type { Call } from '../runtime/types.js';
import type { Carrier } from './carrier.js';
import type { Entries } from './entries.js';

/** The same generator, whose steps have the entries of the running code. */
export function keep(carrier: Carrier<Entries>, steps: Generator): Generator {
  const entries = carrier.value;
  return withSteps(steps, (method, sent) => carrier.with(entries, () => steps[method](sent)));
}

/** The same for what `run` has just returned, if that is the body's generator. */
export function keepResult(carrier: Carrier<Entries>, result: unknown, call: Call): unknown {
  if (call.kind === 'async') return result;
  if (noteSteps(result, call)) return keep(carrier, result);
  // Inside `compose`, an async wrapper further in may have put the generator in a promise.
  if (!call.scope || !isBarePromise(result)) return result;
  return result.then((value) => (isBodySteps(value, call) ? keep(carrier, value) : value));
}
