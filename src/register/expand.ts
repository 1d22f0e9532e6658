// From a file's text to the text that runs. The compiler loads with the first file that needs it.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inlineMap } from '../integrations/inline-map.js';
import { isUserError, MENTION, SCRIPT } from '../integrations/source.js';
import type { ResolvedOptions } from '../options.js';
import type * as Compiler from '../standalone/compile.js';
import { cached } from './cache.js';

/** Gives back the same text when the file does not use the macro. */
export type Expand = (source: string, file: string) => string;

/** The key that tells our source maps from those of other loaders. */
export const OWN_MAP = 'x_inject_macro';

const OWN_FILES = path.dirname(__dirname) + path.sep;

/** A command's file may have no extension. */
export function isScript(file: string): boolean {
  return (SCRIPT.test(file) || !path.extname(file)) && !file.startsWith(OWN_FILES);
}

/** The expansion keeps line numbers, so a map is for columns and for V8's coverage alone. */
function wantsMap(source: string): boolean {
  const isRead = process.sourceMapsEnabled || !!process.env.NODE_V8_COVERAGE;
  // A file's own map leads further back than ours, and its lines still hold.
  return isRead && !/^\/\/# sourceMappingURL=/m.test(source);
}

function compile(source: string, file: string, options: ResolvedOptions, withMap: boolean): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- lazy, in a synchronous hook
  const compiler = require('../standalone/compile.js') as typeof Compiler;
  let result;
  try {
    result = compiler.compile(source, file, options);
  } catch (error) {
    throw isUserError(error) ? Object.assign(error, { stack: error.message }) : error;
  }
  if (!result || !withMap) return result?.code ?? source;
  return inlineMap(result.code, {
    ...result.map,
    sources: [pathToFileURL(file).href],
    [OWN_MAP]: true,
  });
}

export function createExpand(options: ResolvedOptions): Expand {
  return (source, file) => {
    if (!MENTION.test(source)) return source;
    const withMap = wantsMap(source);
    const key = JSON.stringify([file, options, withMap]);
    return cached(key, source, () => compile(source, file, options, withMap));
  };
}
