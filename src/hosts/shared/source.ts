// What every host shares. The compiler loads with the first file that names the macro.
import { MODULE } from '../../language/words.js';
import type { ResolvedOptions } from '../../options.js';
import type { Compiled } from '../../text-route/compile.js';
import type * as Components from './components/index.js';
import type * as Languages from './languages.js';

export const SCRIPT = /\.[cm]?[jt]sx?$/;
export const COMPONENT = /\.(vue|svelte|astro)$/;

/** Its scripts can be read only once its own compiler has turned the whole file into one. */
export const MDX = /\.mdx$/;

/** The query that asks for a file's text. */
export const RAW = /[?&]raw(&|$)/;

/** The macro's name as a whole string. Turbopack runs this too, so it has no back-reference. */
export const MENTION = new RegExp(`["'\`]${MODULE.replace('.', '\\.')}["'\`]`);

// eslint-disable-next-line @typescript-eslint/no-require-imports -- lazy, and Jest needs it synchronous
export const languages = (): typeof Languages => require('./languages.js') as typeof Languages;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- most projects have none
const components = (): typeof Components => require('./components/index.js') as typeof Components;

/** Each file's latest result. Next.js asks for a client component three times, and Jest twice. */
const latest = new Map<string, { input: string; result: Compiled | undefined }>();

/** Expands a script or a component. Returns nothing when the file does not use the macro. */
export function expandSource(
  source: string,
  filename: string,
  options: ResolvedOptions,
  inputSourceMap?: object,
): Compiled | undefined {
  if (!MENTION.test(source)) return undefined;
  const input = JSON.stringify([options, inputSourceMap]) + source;
  let entry = latest.get(filename);
  if (entry?.input !== input) {
    const result = COMPONENT.test(filename)
      ? components().compileComponent(source, filename, options)
      : languages().compileScript(source, filename, options, inputSourceMap);
    entry = { input, result };
    latest.set(filename, entry);
  }
  const { result } = entry;
  return (
    result && {
      code: result.code,
      // Made only for a host that reads it, and copied, since hosts change a map in place.
      get map(): Compiled['map'] {
        return structuredClone(result.map);
      },
    }
  );
}

/** Whether the user's code or options are at fault, so that a stack trace would be noise. */
export function isUserError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'MacroError';
}
