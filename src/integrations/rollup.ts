import type { Options } from '../options.js';
import type { RollupPlugin } from './plugin-types.js';
import { unplugin } from './unplugin.js';

/** A plugin for Rollup. List it before the plugin that compiles TypeScript or JSX. */
const injectPlugin: (options?: Options) => RollupPlugin = unplugin.rollup;

export = injectPlugin;
