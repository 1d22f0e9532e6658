import { resolveOptions, type Options } from '../../options.js';
import type { WebpackPlugin } from '../shared/plugin-types.js';
import { webpackPlugin } from './plugin.js';

/** A plugin for Rspack. It runs ahead of all loaders. */
function injectPlugin(options?: Options): WebpackPlugin {
  return webpackPlugin(resolveOptions(options));
}

export = injectPlugin;
