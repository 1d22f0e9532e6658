// From a file's text to the text that runs. The compiler loads with the first file that needs it.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ResolvedOptions } from '../../../options.js';
import type * as Compiler from '../../../text-route/compile.js';
import { inlineMap } from '../../../inline-map.js';
import { isUserError, MENTION, SCRIPT } from '../source.js';
import { cached } from './cache.js';

/** Gives back the same text when the file does not use the macro. */
export type Expand = (source: string, file: string) => string;

const OWN_FILES = path.join(__dirname, '../../../');

/** A command's file may have no extension. */
export function isScript(file: string): boolean {
  return (SCRIPT.test(file) || !path.extname(file)) && !file.startsWith(OWN_FILES);
}

/** tsx puts a query after a script's name. */
export function withoutQuery(file: string): string {
  return file.replace(/(?<=\.[cm]?[jt]sx?)\?[^/\\]*$/, '');
}

/** Where V8 writes coverage for `node --test`, if `coverage.ts` can move it before it is read. */
export function coverageFolder(): string | undefined {
  const folder = process.env.NODE_V8_COVERAGE;
  if (!folder || !path.basename(folder).startsWith('node-coverage-')) return undefined;
  const flags = `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`;
  return /-test-isolation[= ]none/.test(flags) ? undefined : folder;
}

/** The expansion keeps line numbers, so a map is for columns, and for c8, which counts by offsets. */
function wantsMap(source: string): boolean {
  const isRead = process.sourceMapsEnabled || !!process.env.NODE_V8_COVERAGE;
  // A file's own map leads further back than ours, and its lines still hold.
  return isRead && !coverageFolder() && !/^\/\/# sourceMappingURL=/m.test(source);
}

export function compile(
  source: string,
  file: string,
  options: ResolvedOptions,
): Compiler.Compiled | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- lazy, in a synchronous hook
  const compiler = require('../../../text-route/compile.js') as typeof Compiler;
  try {
    return compiler.compile(source, file, options);
  } catch (error) {
    throw isUserError(error) ? Object.assign(error, { stack: error.message }) : error;
  }
}

export function createExpand(options: ResolvedOptions): Expand {
  return (source, file) => {
    if (!MENTION.test(source)) return source;
    const withMap = wantsMap(source);
    return cached(JSON.stringify([file, options, withMap]), source, () => {
      const result = compile(source, file, options);
      if (!result || !withMap) return result?.code ?? source;
      return inlineMap(result.code, { ...result.map, sources: [pathToFileURL(file).href] });
    });
  };
}
