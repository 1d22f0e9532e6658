import type { Options } from '../options.js';
import type { RollupPlugin } from './plugin-types.js';
import { unplugin } from './unplugin.js';

/** A plugin for Vite and Vitest. It runs first wherever it is listed. */
const injectPlugin: (options?: Options) => RollupPlugin = unplugin.vite;

export = injectPlugin;
