import type { Options } from '../options.js';
import type { WebpackPlugin } from './plugin-types.js';
import { unplugin } from './unplugin.js';

/** A plugin for webpack. It runs ahead of the config's loaders. */
const injectPlugin: (options?: Options) => WebpackPlugin = unplugin.webpack;

export = injectPlugin;
