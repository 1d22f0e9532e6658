import Module from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { resolveOptions, type Options, type ResolvedOptions } from '../../options.js';
import type * as Bun from '../bun/plugin.js';
import { hookCommonJs } from './commonjs.js';
import type * as Coverage from './coverage.js';
import { coverageFolder, createExpand, type Expand } from '../shared/register/expand.js';
import { loadSync } from './load.js';
import type * as Required from './required-modules.js';

/** Each start pays for what is loaded here, so it loads only what this runtime needs. */
const load: (name: string) => unknown = require;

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

/** The options of the latest call. */
let latest: ResolvedOptions | undefined;

function hookThisThread(): void {
  const expand: Expand = (source, file) => createExpand(latest!)(source, file);
  if (process.versions.bun) return (load('../bun/plugin.js') as typeof Bun).hookBun(expand);
  if (hasSoundHooks()) registerHooks!({ load: loadSync(expand) });
  else (load('./required-modules.js') as typeof Required).hookRequiredModules(expand);
  hookCommonJs(expand);
  const folder = coverageFolder();
  if (!folder) return;
  (load('./coverage.js') as typeof Coverage).hookCoverage(path.resolve(folder), () => latest!);
}

/**
 * Expands the macro in each file that Node, Bun or Deno loads from now on, in this thread.
 * Another call replaces the options.
 */
export function register(options?: Options): void {
  const isFirst = !latest;
  latest = resolveOptions(options);
  if (isFirst) hookThisThread();
  if (!process.versions.bun && !hasSoundHooks()) {
    Module.register('./loader-thread.js', pathToFileURL(__filename), { data: latest });
  }
}
