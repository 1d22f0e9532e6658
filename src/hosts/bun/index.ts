import { resolveOptions, type Options } from '../../options.js';
import { bunPlugin, type BunPlugin } from './plugin.js';
import { createExpand } from '../shared/register/expand.js';

/** A plugin for `Bun.build`. List it before other plugins that load scripts. */
function injectPlugin(options?: Options): BunPlugin {
  return bunPlugin(createExpand(resolveOptions(options)));
}

export = injectPlugin;
