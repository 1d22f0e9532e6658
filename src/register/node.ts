import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { resolveOptions, type Options, type ResolvedOptions } from '../options.js';
import { hookBun } from './bun-plugin.js';
import { hookCommonJs } from './commonjs.js';
import { createExpand, type Expand } from './expand.js';
import { loadSync } from './load.js';
import { hookRequiredModules } from './required-modules.js';

const { registerHooks } = Module as { registerHooks?: (hooks: object) => unknown };

/**
 * The first releases of `registerHooks` take `require.cache` from an imported CommonJS file, and
 * crash beside a loader that uses `register`. These are the first ones of each line that do not.
 */
const SOUND_SINCE: Record<number, number> = { 22: 22_003, 23: Infinity, 24: 11_001, 25: 1_000 };

function hasSoundHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);
  const isSound = !!process.versions.deno || minor * 1000 + patch >= (SOUND_SINCE[major] ?? 0);
  return !!registerHooks && isSound;
}

let expandLatest: Expand | undefined;

/** Starts the hooks on Node's loader thread, or gives them other options. */
function registerThread(data: ResolvedOptions): void {
  Module.register('./loader-thread.js', pathToFileURL(__filename), { data });
}

/**
 * Expands the macro in each file that Node, Bun or Deno loads from now on, in this thread.
 * Another call replaces the options.
 */
export function register(options?: Options): void {
  const resolved = resolveOptions(options);
  const isFirst = !expandLatest;
  const expand: Expand = (source, file) => expandLatest!(source, file);
  expandLatest = createExpand(resolved);

  if (process.versions.bun) {
    if (isFirst) hookBun(expand);
  } else if (hasSoundHooks()) {
    if (!isFirst) return;
    registerHooks!({ load: loadSync(expand) });
    hookCommonJs(expand);
  } else {
    registerThread(resolved);
    if (!isFirst) return;
    hookCommonJs(expand);
    hookRequiredModules(expand);
  }
}
