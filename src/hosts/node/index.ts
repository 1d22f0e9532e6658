import Module from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { resolveOptions, type Options, type ResolvedOptions } from '../../options.js';
import type * as Overridable from '../../runtime/overridable.js';
import type * as Bun from '../bun/plugin.js';
import { coverageFolder, createExpand, type Expand } from '../shared/register/expand.js';
import { hookReads } from '../shared/register/reads.js';
import { hookCommonJs } from './commonjs.js';
import type * as Coverage from './coverage.js';
import { loadSync } from './load.js';
import type { Settings } from './loader-thread.js';
import type * as Required from './required-modules.js';

/** Each start pays for what is loaded here, so it loads only what this runtime needs. */
const load: (name: string) => unknown = require;

type Register = (...args: unknown[]) => Registered;

interface Registered {
  deregister(): void;
}

const hooks = Module as unknown as { register: Register; registerHooks?: Register };
const { register: registerOnThread, registerHooks } = hooks;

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

const expand: Expand = (source, file) => createExpand(latest!)(source, file);

function hookLoaderThread(): void {
  const data: Settings = { options: latest!, isShared: hasLoaderThread() };
  // jiti's hook would break this file, but leaves alone a URL that ends so.
  registerOnThread('./loader-thread.js?.cjs', pathToFileURL(__filename), { data });
}

/** Whether another loader has made Node start that thread, or is about to. */
function hasLoaderThread(): boolean {
  const { moduleLoadList, execArgv, env } = process as typeof process & {
    moduleLoadList?: string[];
  };
  if (moduleLoadList?.includes('NativeModule internal/modules/esm/hooks')) return true;
  return /--(experimental-)?loader\b/.test(`${execArgv.join(' ')} ${env.NODE_OPTIONS}`);
}

/** The latest hook runs first, and may never call the next. So ours follows each other one. */
function follow(name: keyof typeof hooks, hook: () => void): void {
  hooks[name] = new Proxy(hooks[name]!, {
    apply(previous, _, args: unknown[]) {
      const result = previous(...args);
      hook();
      return result;
    },
  });
}

let follower: Registered | undefined;

/** One is enough, and a program may add and remove a hook of its own for each test. */
function moveToFront(): void {
  follower?.deregister();
  follower = registerHooks!({ load: loadSync(expand) });
}

function hookThisThread(): void {
  // For the advice in `runtime/uncompiled.ts`.
  Object.defineProperty(globalThis, Symbol.for('inject.macro/register'), { value: true });
  if (process.versions.bun) return (load('../bun/plugin.js') as typeof Bun).hookBun(expand);
  if (hasSoundHooks()) registerHooks!({ load: loadSync(expand) });
  else (load('./required-modules.js') as typeof Required).hookRequiredModules(expand);
  hookReads(expand);
  hookCommonJs(expand, () => latest!);
  if (process.versions.deno) return;
  // Playwright takes `registerHooks` wherever it is, and would crash beside our `register`.
  if (registerHooks && !hasSoundHooks()) process.env.PLAYWRIGHT_FORCE_ASYNC_LOADER ??= '1';
  follow('register', hookLoaderThread);
  if (hasSoundHooks()) follow('registerHooks', moveToFront);
  Module.syncBuiltinESMExports();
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
  // A test may make a fake before it loads the code that would say so.
  if (latest.overridable) (load('../../runtime/overridable.js') as typeof Overridable).allowFakes();
  if (isFirst) hookThisThread();
  if (!process.versions.bun && (!hasSoundHooks() || hasLoaderThread())) hookLoaderThread();
}
