// What is said where the option `overridable` has been forgotten.
import { parametersOf } from '../runtime/calls.js';
import { misuse } from '../runtime/check.js';
import { registry } from '../runtime/overridable.js';
import { isUnderWay } from '../runtime/probe.js';
import type { Call } from '../runtime/types.js';

const MEND =
  'Compile the code under test with the option { overridable: true }, which for babel-plugin-macros ' +
  'goes under the key "inject". Under Node and Bun, use inject.macro/register/overridable';

/** For a faked wrapper that is called with no overridable code on the way to it. */
export function rejectMissedFake(call: Call): void {
  // Compiled code gives `parameters`, so without them this may be the test's own call.
  if (parametersOf(call) === undefined) return;
  throw misuse(
    `the real wrapper of ${call.name || 'a function'} was about to run, though it has a fake. ${MEND}`,
  );
}

/** Only a warning, since a test may have made a fake that it did not need. */
export function warnIfUnreachable(api: string): void {
  if (registry().isUsed) return;
  console.warn(
    `inject.macro: ${api}() has replaced nothing, as no overridable code has run. ${MEND}.`,
  );
}

/** The same once a callback's promise has settled. */
export function warnAtEnd(api: string, result: unknown): unknown {
  if (registry().isUsed || !isUnderWay(result)) return result;
  return result.finally(() => warnIfUnreachable(api));
}
