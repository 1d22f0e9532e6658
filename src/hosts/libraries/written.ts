// Checks the declarations that are in no bundle of a build with our plugin, by reading them from disk.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { orNothing, readText } from '../../checker/native/paths.js';
import type { ResolvedOptions } from '../../options.js';
import { check, judged, type Modules } from './check.js';
import { DECLARATIONS } from './emit.js';

interface Output {
  dir?: string | undefined;
  file?: string | undefined;
}

/** The lines of the declarations written since the start, in the output or where package.json says. */
function writtenLines({ dir, file }: Output, project: string): string[] {
  const named =
    readText(path.join(project, 'package.json'))?.match(/[^"]+\.d\.[cm]?ts(?=")/g) ?? [];
  const folders = [dir ?? path.dirname(file ?? ''), ...named.map((each) => path.dirname(each))];
  return [...new Set(folders.map((each) => path.resolve(project, each)))].flatMap((folder) => {
    const recursive = !`${project}${path.sep}`.startsWith(path.join(folder, path.sep));
    return (orNothing(() => readdirSync(folder, { recursive, encoding: 'utf8' })) ?? [])
      .filter((name) => DECLARATIONS.test(name) && !name.includes('node_modules'))
      .map((name) => path.join(folder, name))
      .filter((each) => (orNothing(() => statSync(each).mtimeMs) ?? 0) >= performance.timeOrigin)
      .flatMap((each) => readFileSync(each, 'utf8').split('\n'));
  });
}

/** Hooks for unplugin-dts and vite-plugin-dts, which write their files by themselves. */
export function writtenCheck(options: ResolvedOptions): object {
  let isListed = false;
  function renderStart(_output: Output, { plugins = [] }: { plugins?: { name?: string }[] }): void {
    isListed = plugins.some(({ name }) => name === 'unplugin-dts' || name === 'vite:dts');
  }
  async function handler(this: Modules, output: Output): Promise<void> {
    if (isListed) await check(this.getModuleIds(), writtenLines(output, process.cwd()), options);
  }
  return { renderStart, writeBundle: { order: 'post', sequential: true, handler } };
}

interface Build {
  readonly ids: Set<string>;
  readonly output: Output;
  readonly project: string;
  readonly options: ResolvedOptions;
}

/** By their output, which a watcher writes many times. */
const builds = new Map<string, Build>();

async function checkBuilds(): Promise<void> {
  try {
    for (const { ids, output, project, options } of builds.values()) {
      const lines = writtenLines(output, project).filter((line) => !judged.has(line));
      await check(ids, lines, options);
    }
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode ||= 1;
  }
  builds.clear();
}

/** Hooks for a later build that lacks our plugin, as rollup-plugin-dts in a config of its own does. */
export function exitCheck(options: ResolvedOptions): object {
  function generateBundle(
    this: Modules,
    { dir, file }: Output,
    _: unknown,
    isWrite: boolean,
  ): void {
    if (!isWrite) return;
    if (builds.size === 0) process.once('beforeExit', () => void checkBuilds());
    const project = process.cwd();
    const key = [project, dir, file].join();
    const ids = new Set([...(builds.get(key)?.ids ?? []), ...this.getModuleIds()]);
    builds.set(key, { ids, output: { dir, file }, project, options });
  }
  return { generateBundle };
}
