import type { Options } from '../options.js';
import type { EsbuildPlugin } from './plugin-types.js';
import { unplugin } from './unplugin.js';

/** A plugin for esbuild. List it before other plugins that load scripts. */
const injectPlugin: (options?: Options) => EsbuildPlugin = unplugin.esbuild;

export = injectPlugin;
