// A loader for webpack, Rspack and Turbopack. It goes ahead of the one that compiles the file.
import { resolveOptions } from '../options.js';
import { expandSource, isUserError } from './source.js';

interface LoaderContext {
  readonly resourcePath: string;
  readonly sourceMap?: boolean | undefined;
  getOptions(): unknown;
  callback(error: Error | null, code?: string, map?: unknown, meta?: unknown): void;
}

function injectLoader(this: LoaderContext, source: string, map?: unknown, meta?: unknown): void {
  let result;
  try {
    result = expandSource(source, this.resourcePath, resolveOptions(this.getOptions()));
  } catch (error) {
    if (!isUserError(error)) throw error;
    return this.callback(Object.assign(error, { stack: '', hideStack: true }));
  }
  if (!result) return this.callback(null, source, map, meta);
  // The map is encoded when it is first read.
  this.callback(null, result.code, this.sourceMap === false ? undefined : result.map);
}

export = injectLoader;
