import { resolveOptions, type Options } from '../../options.js';
import type { RollupPlugin } from '../shared/plugin-types.js';
import { firstPass, surround } from './passes.js';

/** A plugin for Rollup and Rolldown. It runs first wherever it is listed. */
function injectPlugin(options?: Options): RollupPlugin {
  const resolved = resolveOptions(options);
  // Its own `transform` serves the hosts that ignore what `options` returns, such as dev servers.
  const plugin = { ...firstPass(resolved), options: (input: object) => surround(resolved, input) };
  return plugin;
}

export = injectPlugin;
