// The part of rolldown-plugin-dts that gives each file its declarations. tsdown uses it too.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { ResolvedOptions } from '../../options.js';
import { emitDeclarations, projectsOf, type Emitted } from './emit.js';
import { usesMacro } from './sources.js';
import { checkModules } from './watch.js';

export type Input = { plugins?: unknown };
type Loaded = { code: string; map?: { sources: string[] } } | undefined;

interface Generate {
  buildStart(this: void, ...args: unknown[]): unknown;
  /** Keeps a file's text for `load`. */
  transform: { handler(this: unknown, code: string, id: string): unknown };
  load: { handler(this: void, id: string): Promise<Loaded> };
}

export function pluginsNamed(start: string, { plugins }: Input): unknown[] {
  const listed = [plugins].flat(Infinity) as ({ name?: string } | undefined)[];
  return listed.filter((plugin) => plugin?.name?.startsWith(start));
}

export function generatorsOf(input: Input): Generate[] {
  return pluginsNamed('rolldown-plugin-dts:generate', input) as Generate[];
}

/** The source of a declaration file, if it uses the macro. */
function macroSourceOf(id: string): string | undefined {
  const source = id.replace(/\.d(\.[cm]?ts)$/, '$1');
  return [source, `${source}x`].find(usesMacro);
}

/** TypeScript 7 cannot be patched, so what it wrote is replaced by what `inject-macro tsc` writes. */
export function replaceDeclarations(
  plugin: Generate,
  tsconfig: string,
  options: ResolvedOptions,
): void {
  const { buildStart, load } = plugin;
  const { handler } = load;
  const emitted = new Map<string, Promise<Emitted>>();
  let projects: Set<string> | undefined;
  plugin.buildStart = function (...args) {
    projects = undefined;
    emitted.clear();
    return buildStart.apply(this, args);
  };
  load.handler = async function (id) {
    const stock = await handler.call(this, id);
    if (!stock) return stock;
    let printed = '';
    for (const project of (projects ??= projectsOf(tsconfig))) {
      const run = emitted.get(project) ?? emitDeclarations(project, options);
      emitted.set(project, run);
      const { files, printed: more } = await run;
      const [code, map] = [files.get(path.resolve(id)), files.get(`${path.resolve(id)}.map`)];
      const sources = stock.map?.sources;
      if (code !== undefined) {
        return {
          code,
          map: sources && map ? { ...(JSON.parse(map) as object), sources } : undefined,
        };
      }
      printed += more;
    }
    const fix = `Set tsdown's \`tsconfig\` to one that includes the source of ${id}. ${tsconfig} does not.`;
    checkModules([id], false, printed || fix);
    return stock;
  };
}

/** The errors of `isolatedDeclarations`. */
const NEEDS_ANNOTATION = /\bTS90\d\d\b/;
const retrying = new WeakSet<Generate>();

/**
 * With `isolatedDeclarations` the types are read from the expanded text, where an arrow may have become
 * a call. Then the text as written decides.
 */
export function retryAsWritten(plugin: Generate): void {
  if (retrying.has(plugin)) return;
  retrying.add(plugin);
  const { load, transform } = plugin;
  const { handler } = load;
  load.handler = async function (id) {
    try {
      return await handler.call(this, id);
    } catch (error) {
      const source = NEEDS_ANNOTATION.test(String(error)) && macroSourceOf(id);
      if (!source) throw error;
      // With no module's information, it does not emit an entry a second time.
      transform.handler.call({ getModuleInfo: () => null }, readFileSync(source, 'utf8'), source);
      return handler.call(this, id);
    }
  };
}
