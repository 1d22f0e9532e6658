// The compiler, for text whose language is not simply that of its file's extension.
import { resolveOptions, type ResolvedOptions } from '../../options.js';
import { compile, SourceError, type Compiled } from '../../text-route/compile.js';
import { withRunes } from './components/svelte.js';

export { errorAt } from './positions.js';

const SVELTE_MODULE = /\.svelte\.[^/\\]*$/;

export function compileScript(
  source: string,
  filename: string,
  options: ResolvedOptions,
  inputSourceMap?: object,
): Compiled | undefined {
  const hasRunes = SVELTE_MODULE.test(filename);
  return compile(source, filename, hasRunes ? withRunes(options, source) : options, inputSourceMap);
}

/** Compiles a script in the language that the host gives it, such as `ts`, whatever its name. */
export function compileAs(
  language: string,
  source: string,
  filename: string,
  options: ResolvedOptions,
): Compiled | undefined {
  try {
    const result = compile(source, `${filename}.${language}`, options);
    return (
      result && { code: result.code, map: result.map && { ...result.map, sources: [filename] } }
    );
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new SourceError(error.reason, source, filename, error.loc);
  }
}

/** Whether a bundler's finished module imports the macro. One that is not JavaScript does not. */
export function importsMacro(code: string): boolean {
  try {
    return compile(code, 'module.jsx', resolveOptions({})) !== undefined;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return error.reason.startsWith('inject.macro(');
  }
}
