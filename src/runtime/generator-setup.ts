import { misuse } from './check.js';
import { finish, suppress, type CleanUps } from './clean-ups.js';
import type { Call, Run } from './types.js';
import { watch, watchToEnd, type Step } from './watch.js';

/** Takes a set-up that is a generator to its `yield`, and runs the body there. */
export function runAtYield(
  setup: Generator,
  run: Run<unknown>,
  call: Call,
  cleanUps: CleanUps,
): unknown {
  /** Gives the `yield` the body's value or error. The set-up can add an error, but not remove one. */
  const resume = (
    outcome: unknown,
    failed?: boolean,
    isLate?: boolean,
    value?: unknown,
  ): unknown => {
    cleanUps.waits ||= isLate;
    return watch(
      () => (failed ? setup.throw(value) : setup.next(value)),
      (last, hasThrown) => {
        if (!hasThrown) {
          if ((last as Step).done) return finish(cleanUps, outcome, failed);
          cleanUps.left.push(() => setup.return(undefined));
          last = misuse('the set-up has a second yield');
        }
        const hides = failed && last !== outcome && (last as Error | null)?.cause !== outcome;
        return finish(cleanUps, hides ? suppress(last, outcome) : last, true);
      },
    );
  };
  return watch(
    () => setup.next(),
    (first, failed, isLate) => {
      cleanUps.waits ||= isLate;
      return failed || (first as Step).done
        ? finish(cleanUps, failed ? first : misuse('the set-up ended with no yield'), true)
        : watchToEnd(run, call, (first as Step).value, resume);
    },
  );
}
