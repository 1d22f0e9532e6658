// A loader for webpack, Rspack and Turbopack. It goes ahead of the one that compiles the file.
import { resolveOptions } from '../options.js';
import { expandSource, isUserError } from './source.js';

interface LoaderContext {
  readonly resourcePath: string;
  readonly sourceMap?: boolean | undefined;
  getOptions(): unknown;
  callback(error: Error | null, code?: string, map?: unknown, meta?: unknown): void;
}

function injectLoader(
  this: LoaderContext,
  source: string,
  map?: object | string | null,
  meta?: unknown,
): void {
  let result;
  try {
    const options = resolveOptions(this.getOptions());
    const earlier = typeof map === 'string' ? (JSON.parse(map) as object) : (map ?? undefined);
    result = expandSource(source, this.resourcePath, options, earlier);
  } catch (error) {
    if (!isUserError(error)) throw error;
    return this.callback(Object.assign(error, { stack: '', hideStack: true }));
  }
  if (!result) return this.callback(null, source, map, meta);
  this.callback(null, result.code, this.sourceMap === false ? undefined : result.map);
}

export = injectLoader;
