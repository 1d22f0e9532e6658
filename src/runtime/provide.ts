import { misuse } from './check.js';
import { defer, finish, own, type CleanUps } from './clean-ups.js';
import { awaits } from './functions.js';
import { runAtYield } from './generator-setup.js';
import { NOTHING } from './merge.js';
import { isGenerator } from './probe.js';
import type { Provide } from './provide-types.js';
import type { Call, Run, SetupContext } from './types.js';
import { watch, watchToEnd, type Handler } from './watch.js';

/**
 * Makes a wrapper for `inject.around` that supplies what `setup` returns or yields. When the function
 * is done, a generator goes on from its `yield`. Then come the clean-ups that were given to `own`
 * and `defer`, last first.
 */
export const provide = function provide(setup: (context: SetupContext) => unknown): unknown {
  if (typeof setup !== 'function') throw misuse('provide() needs a function');
  return (run: Run<unknown>, call: Call): unknown => {
    const cleanUps: CleanUps = { left: [], waits: awaits(run) };
    const end: Handler = (outcome, failed, isLate) => {
      cleanUps.waits ||= isLate;
      return finish(cleanUps, outcome, failed);
    };
    const context: SetupContext = {
      scope: NOTHING,
      ...call,
      own: (value) => own(cleanUps, value),
      defer: (cleanUp) => defer(cleanUps, cleanUp),
    };
    return watch(
      () => setup(context),
      (made, failed, isLate) => {
        cleanUps.waits ||= isLate;
        if (failed) return end(made, failed);
        return !isLate && isGenerator(made)
          ? runAtYield(made, run, call, cleanUps)
          : watchToEnd(run, call, made, end);
      },
    );
  };
} as Provide;
