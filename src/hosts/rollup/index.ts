import { resolveOptions, type Options } from '../../options.js';
import type { RollupPlugin } from '../shared/plugin-types.js';
import { tsdownHooks } from '../libraries/tsdown.js';
import { watchDeclarations } from '../libraries/watch.js';
import { firstPass, surround } from './passes.js';

/** A plugin for Rollup, Rolldown and tsdown. It runs first wherever it is listed. */
function injectPlugin(options?: Options): RollupPlugin {
  const resolved = resolveOptions(options);
  watchDeclarations(resolved);
  const tsdown = tsdownHooks(resolved);
  // Its own `transform` serves the hosts that ignore what `options` returns, such as dev servers.
  const plugin = {
    ...firstPass(resolved),
    ...tsdown,
    options(input: object): object {
      tsdown.options(input);
      watchDeclarations(resolved);
      return surround(resolved, input);
    },
  };
  return plugin;
}

export = injectPlugin;
