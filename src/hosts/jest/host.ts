// Where the config is, and the Jest that reads it. Jest tells a config neither.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { callers } from '../shared/callers.js';

/** The parts of `jest-config` that are used here. */
export interface JestConfigModule {
  constants: { DEFAULT_JS_PATTERN: string };
  replaceRootDirInPath(rootDir: string, file: string): string;
  readInitialOptions(
    config: undefined,
    options: { packageRootOrConfig: string; readFromCwd: true },
  ): Promise<{ config: object; configPath: string }>;
}

export interface Host {
  /** The config's file, if it is known. */
  readonly file: string | undefined;
  /** The folders that may be the config's, the likeliest first. */
  readonly folders: readonly string[];
  /** What the command line puts in place of the config's own values. */
  readonly flags: { readonly rootDir?: string; readonly preset?: string };
}

function callingFiles(): string[] {
  return callers()
    .map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name))
    .filter((name) => path.isAbsolute(name) && !name.startsWith(path.dirname(__dirname)));
}

/** To be called while the config's own code is on the stack. */
export function findHost(): Host {
  const text = { type: 'string' } as const;
  const options = { config: { ...text, short: 'c' }, rootDir: text, preset: text };
  const { values } = parseArgs({ options, strict: false });
  const { config, ...flags } = values as { config?: string };
  const named = typeof config === 'string' ? path.resolve(config) : undefined;
  const stack = callingFiles();
  const file = stack.findLast((each) => each === named || /[/\\]jest\.config\.\w+$/.test(each));
  const files = file ? [file] : [stack[0], named];
  const folders = files.flatMap((each) => (each ? path.dirname(each) : []));
  return { file, folders: [...folders, process.cwd()], flags };
}

/** A `require` that finds what `jest-config` finds, in the Jest that runs or else the nearest. */
export function requireOfJest({ folders }: Host): NodeJS.Require {
  const starts = [process.argv[1] ?? '', ...folders.map((each) => path.join(each, 'package.json'))];
  for (const start of starts) {
    for (const chain of [['jest', 'jest-cli'], ['jest-cli'], []]) {
      try {
        return [...chain, 'jest-config'].reduce(
          (from, name) => createRequire(from.resolve(name)),
          createRequire(start === starts[0] ? realpathSync(start) : start),
        );
      } catch {
        // Each package manager lays Jest's packages out in its own way.
      }
    }
  }
  throw new Error('inject.macro: withInjectJest needs the package "jest". Install it.');
}
