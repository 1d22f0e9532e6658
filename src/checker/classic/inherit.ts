// How the workers and forks of a library bundler come to have a TypeScript that knows the macro.
import { join } from 'node:path';
import type { ResolvedOptions } from '../../options.js';

const OPTIONS_VARIABLE = 'INJECT_MACRO_OPTIONS';
const PRELOAD = join(__dirname, 'preload.js');

/** Whether `inject-macro` is in front of the command. */
export function isPreloaded(): boolean {
  return PRELOAD in require.cache;
}

/** The file that each must run first. The options travel in this process's environment. */
export function preloadWith(options: ResolvedOptions, file = PRELOAD): string {
  process.env[OPTIONS_VARIABLE] = JSON.stringify(options);
  return file;
}

/** The options of the latest `preloadWith`, in this process or one that started it. */
export function inheritedOptions(): ResolvedOptions | undefined {
  const text = process.env[OPTIONS_VARIABLE];
  return text ? (JSON.parse(text) as ResolvedOptions) : undefined;
}
