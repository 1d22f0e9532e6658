import { resolveOptions, type Options } from '../../options.js';
import type { RollupPlugin } from '../shared/plugin-types.js';
import { tsdownHooks } from '../libraries/tsdown.js';
import { exitCheck } from '../libraries/written.js';
import { firstPass, surround } from './passes.js';

/** A plugin for Rollup, Rolldown and tsdown. It runs first wherever it is listed. */
function injectPlugin(options?: Options): RollupPlugin {
  const resolved = resolveOptions(options);
  const tsdown = tsdownHooks(resolved);
  // Its own `transform` serves the hosts that ignore what `options` returns, such as dev servers.
  const plugin = {
    ...firstPass(resolved),
    ...exitCheck(resolved),
    ...tsdown,
    options(input: object): object {
      tsdown.options(input);
      return surround(resolved, input);
    },
  };
  return plugin;
}

export = injectPlugin;
