import Module from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { resolveOptions, type Options } from '../options.js';
import { hookBun } from './bun-plugin.js';
import { hookCommonJs } from './commonjs.js';
import type * as Coverage from './coverage.js';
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

function hookNode(expand: Expand): void {
  if (hasSoundHooks()) registerHooks!({ load: loadSync(expand) });
  else hookRequiredModules(expand);
  hookCommonJs(expand);
  const folder = process.env.NODE_V8_COVERAGE;
  if (!folder || process.versions.deno) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- node:v8 is slow to load
  (require('./coverage.js') as typeof Coverage).hookCoverage(path.resolve(folder));
}

let expandLatest: Expand | undefined;

/**
 * Expands the macro in each file that Node, Bun or Deno loads from now on, in this thread.
 * Another call replaces the options.
 */
export function register(options?: Options): void {
  const data = resolveOptions(options);
  const isFirst = !expandLatest;
  expandLatest = createExpand(data);
  const { bun } = process.versions;
  if (isFirst) (bun ? hookBun : hookNode)((source, file) => expandLatest!(source, file));
  if (!bun && !hasSoundHooks()) {
    Module.register('./loader-thread.js', pathToFileURL(__filename), { data });
  }
}
