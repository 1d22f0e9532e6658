// What every integration shares. The compiler loads with the first file that names the macro.
import { MODULE } from '../language/words.js';
import type { ResolvedOptions } from '../options.js';
import type * as Compiler from '../standalone/compile.js';

export const SCRIPT = /\.[cm]?[jt]sx?$/;

/** The macro's name as a whole string. Turbopack runs this too, so it has no back-reference. */
export const MENTION = new RegExp(`["'\`]${MODULE.replace('.', '\\.')}["'\`]`);

let compiler: typeof Compiler | undefined;

/** Each file's latest result. Next.js asks for a client component three times, and Jest twice. */
const latest = new Map<string, { input: string; result: Compiler.Compiled | undefined }>();

/** Returns nothing when the file does not use the macro. */
export function expandSource(
  source: string,
  filename: string,
  options: ResolvedOptions,
  inputSourceMap?: object,
): Compiler.Compiled | undefined {
  if (!MENTION.test(source)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- lazy, and Jest needs it synchronous
  compiler ??= require('../standalone/compile.js') as typeof Compiler;
  const input = JSON.stringify([options, inputSourceMap]) + source;
  let entry = latest.get(filename);
  if (entry?.input !== input) {
    const compiled = compiler.compile(source, filename, options, inputSourceMap);
    entry = { input, result: compiled && { code: compiled.code, map: compiled.map } };
    latest.set(filename, entry);
  }
  // Hosts change a map in place.
  return structuredClone(entry.result);
}

/** Whether the user's code or options are at fault, so that a stack trace would be noise. */
export function isUserError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'MacroError';
}
