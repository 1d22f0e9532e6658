import type { ResolvedOptions } from '../options.js';
import { optionsOf, PLUGIN } from './files.js';
import { UsageError } from './usage-error.js';

/** A command line, split into the macro's options and the rest. */
export interface Request {
  /** The arguments for the tool. */
  readonly args: readonly string[];
  /** Added to the options in the tsconfig.json. */
  readonly options: ResolvedOptions;
  /** As tsdown on TypeScript 7.1 does, read referenced projects from their sources, built or not. */
  readonly fromSources?: boolean;
  /** Use the TypeScript that a bundler imports, and not that of the command `tsc`. */
  readonly isForBundler?: boolean;
}

/** `check` has no program to look at. */
export const NOTHING_TO_CHECK =
  'inject-macro check found no file to check. Name a tsconfig.json that has some with -p.';

/** For a TypeScript that is too old, or whose insides are not as we know them. */
export function unknownVersion(version: string, cause?: unknown): UsageError {
  const text = `inject-macro works with TypeScript 5.9, 6, 7.0 and 7.1, and the project has ${version}`;
  return new UsageError(
    `${text}, which it does not recognise. Install one of those.${typeof cause === 'string' ? `\nThe cause: ${cause}` : ''}`,
    { cause },
  );
}

/** Takes the `plugins` of a tsconfig.json. */
export function macroOptions(plugins: unknown, { options: added }: Request): ResolvedOptions {
  const entries = Array.isArray(plugins) ? (plugins as ({ name?: unknown } | null)[]) : [];
  const options = optionsOf(entries.find((entry) => entry?.name === PLUGIN) ?? undefined);
  return {
    overridable: options.overridable || added.overridable,
    globals: [...options.globals, ...added.globals],
  };
}

/** Whether to print colours and code frames. Each version of tsc reads the environment its own way. */
export function isPretty(option: unknown, version: string): boolean {
  if (typeof option === 'boolean') return option;
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isTerminal = !NO_COLOR && Boolean(process.stdout.isTTY);
  if (version.startsWith('5.')) return isTerminal;
  if (/^(6|7\.0)\./.test(version)) return isTerminal || Boolean(!NO_COLOR && FORCE_COLOR);
  if (FORCE_COLOR !== undefined) return ['', '1', '2', '3', 'true'].includes(FORCE_COLOR);
  return isTerminal && TERM !== 'dumb';
}
