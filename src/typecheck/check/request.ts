import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { ResolvedOptions } from '../../options.js';
import { optionsOf, PLUGIN } from '../files.js';

export interface Request {
  /** The arguments for tsc. */
  readonly args: readonly string[];
  /** Added to the globals of the tsconfig.json. */
  readonly globals: readonly string[];
}

/** A command line that gets no types checked is left to tsc, which has the right words for it. */
export type Outcome = { status: number } | { leftToTsc: true; isIncremental?: boolean };

export interface CommandLine {
  readonly fileNames: readonly string[];
  readonly errors: readonly unknown[];
  readonly options: object;
}

function findConfig(folder: string): string | undefined {
  const file = join(folder, 'tsconfig.json');
  if (existsSync(file)) return file;
  return dirname(folder) === folder ? undefined : findConfig(dirname(folder));
}

/**
 * What tsc would check, if anything: a config file, or the files on the command line. `mixes` says whether this
 * version takes files while there is a tsconfig.json.
 */
export function findInput(
  { fileNames, errors, options }: CommandLine,
  mixes: boolean,
): { config: string | undefined } | undefined {
  const { project, ignoreConfig, ...flags } = options as Record<string, unknown>;
  const informs = ['version', 'all', 'help', 'showConfig'].some((flag) => flags[flag]);
  if (informs || errors.length > 0) return undefined;
  if (typeof project === 'string') {
    const path = resolve(project);
    const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
    const config = isFolder ? join(path, 'tsconfig.json') : path;
    return fileNames.length === 0 && existsSync(config) ? { config } : undefined;
  }
  const config = findConfig(process.cwd());
  if (fileNames.length === 0) return config ? { config } : undefined;
  return !config || mixes || ignoreConfig ? { config: undefined } : undefined;
}

export function macroOptions(plugins: unknown, request: Request): ResolvedOptions {
  const entries = Array.isArray(plugins) ? (plugins as ({ name?: unknown } | null)[]) : [];
  const options = optionsOf(entries.find((entry) => entry?.name === PLUGIN) ?? undefined);
  return { ...options, globals: [...options.globals, ...request.globals] };
}

/** Whether to print colours and code frames. TypeScript 5.9 does not read `FORCE_COLOR`. */
export function isPretty(option: unknown, readsForceColor: boolean): boolean {
  if (typeof option === 'boolean') return option;
  const { NO_COLOR, FORCE_COLOR } = process.env;
  return !NO_COLOR && Boolean((readsForceColor && FORCE_COLOR) || process.stdout.isTTY);
}
