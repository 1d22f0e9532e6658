// Checks the declarations that are in no bundle of a build with our plugin, by reading them from disk.
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { orNothing, readText } from '../../checker/paths.js';
import type { ResolvedOptions } from '../../options.js';
import { check, judged, usesMacro, type Modules } from './check.js';
import { DECLARATIONS } from './emit.js';
import { statementsOf, type Statement } from './statements.js';

interface Output {
  dir?: string | undefined;
  file?: string | undefined;
}

interface Build {
  readonly ids: Set<string>;
  readonly output: Output;
  readonly project: string;
  readonly options: ResolvedOptions;
}

/** It follows no link, since those of a workspace can lead in a circle. */
function declarationsIn(folder: string, isDeep: boolean): string[] {
  const entries = orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isFile()) return DECLARATIONS.test(file) ? file : [];
    const isEntered = isDeep && entry.isDirectory() && entry.name !== 'node_modules';
    return isEntered ? declarationsIn(file, true) : [];
  });
}

/** What was declared since the start, in a build's output or where package.json says. */
function written({ ids, output: { dir, file }, project }: Build): Statement[] {
  const named =
    readText(path.join(project, 'package.json'))?.match(/[^"]+\.d\.[cm]?ts(?=")/g) ?? [];
  const folders = [dir ?? path.dirname(file ?? ''), ...named.map((each) => path.dirname(each))];
  const holdsProject = (folder: string): boolean =>
    path.join(project, path.sep).startsWith(path.join(folder, path.sep));
  const files = [...new Set(folders.map((each) => path.resolve(project, each)))]
    .flatMap((folder) => declarationsIn(folder, !holdsProject(folder)))
    .filter((each) => (orNothing(() => statSync(each).mtimeMs) ?? 0) >= performance.timeOrigin);
  if (files.length === 0 || ![...ids].some(usesMacro)) return [];
  return files.flatMap((each) => statementsOf(readText(each) ?? ''));
}

/** Hooks for unplugin-dts and vite-plugin-dts, which write their files by themselves. */
export function writtenCheck(options: ResolvedOptions): object {
  let isListed = false;
  function renderStart(_output: Output, { plugins = [] }: { plugins?: { name?: string }[] }): void {
    isListed = plugins.some(({ name }) => name === 'unplugin-dts' || name === 'vite:dts');
  }
  async function handler(this: Modules, output: Output): Promise<void> {
    if (!isListed) return;
    const ids = new Set(this.getModuleIds());
    await check(ids, written({ ids, output, project: process.cwd(), options }), options);
  }
  return { renderStart, writeBundle: { order: 'post', sequential: true, handler } };
}

/** By their output, which a watcher writes many times. */
const builds = new Map<string, Build>();

async function checkBuilds(): Promise<void> {
  // Builds may share an output, and each must be asked about all of it.
  const earlier = new Set(judged);
  try {
    for (const build of builds.values()) {
      const statements = written(build).filter(({ plain }) => !earlier.has(plain));
      await check(build.ids, statements, build.options);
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
