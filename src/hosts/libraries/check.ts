// Stops a build in which TypeScript would declare a wrong type for an injected name.
import type { ChildProcess } from 'node:child_process';
import path from 'node:path';
import { inheritedOptions } from '../../checker/classic/inherit.js';
import { findTypeScript } from '../../checker/installed.js';
import { nearestConfig } from '../../checker/paths.js';
import { orNothing, shown } from '../../paths.js';
import { macroOptions } from '../../checker/request.js';
import { pluginsOf, reachedFrom } from '../../checker/tsconfig.js';
import { findLost } from '../../checker/virtual/lost.js';
import type { ResolvedOptions } from '../../options.js';
import { userError } from '../shared/errors.js';
import { SCRIPT } from '../shared/source.js';

const IN_FRONT =
  "Put `inject-macro` in front of the bundler's command. With webpack or Rspack, or if a script calls the bundler, turn off";
const BY_TSC =
  "the bundler's declarations, and write them with " +
  '`inject-macro tsc --declaration --emitDeclarationOnly --noEmit false`, adding your --rootDir and --outDir.';
const OTHER_GLOBALS =
  'TypeScript has other `globals` than the plugin. Give the same ones to both, with ' +
  '`inject-macro <tool> --globals a,b`. If your configs differ in them, run the tool once for each.';

/** TypeScript 7 is a program of its own, which our patch does not reach. */
export function isPatched({ spawnargs }: ChildProcess): boolean {
  const isPreloaded = spawnargs.some((each) => /classic[\\/]preload\.js$/.test(each));
  return isPreloaded && !orNothing(() => findTypeScript().isNative);
}

function fixFor(file: string): string {
  const found = orNothing(() => findTypeScript(path.dirname(file)));
  const upgrade = found?.isOld ? 'Install TypeScript 5.9 or later. ' : '';
  return `${upgrade}${found?.isNative || inheritedOptions() ? 'Turn off' : IN_FRONT} ${BY_TSC}`;
}

/** The `globals` that a TypeScript which knows the macro has for a file. */
function globalsFor(file: string, options: ResolvedOptions): string[] {
  const config = nearestConfig(path.dirname(file));
  const request = { args: [], options: inheritedOptions() ?? options };
  const entries = config ? [config, ...reachedFrom(config)].map(pluginsOf) : [undefined];
  return entries.flatMap((plugins) => macroOptions(plugins, request).globals);
}

/** For a component, `text` is the script that TypeScript is shown, whose lines are not the file's. */
export function check(
  file: string,
  text: string,
  options: ResolvedOptions,
  knowsMacro: boolean,
  fix?: string,
): void {
  const globals = knowsMacro ? globalsFor(file, options) : undefined;
  if (globals && new Set(globals).size + options.globals.length === 0) return;
  const isScript = SCRIPT.test(file);
  const names = isScript ? [file] : [`${file}.ts`, `${file}.tsx`];
  const lost = names.map((name) => findLost(text, name, options, globals)).find(Boolean);
  if (!lost) return;
  const { line, column } = lost.loc!.start;
  const [name] = text.slice(lost.start!, lost.end!).split('(');
  const cause = globals
    ? OTHER_GLOBALS
    : `TypeScript alone does not know it. ${fix ?? fixFor(file)} Or write the type of each export that uses it.`;
  const error = userError(
    `inject.macro(lost-types): ${shown(file)}${isScript ? `:${line}:${column + 1}` : ''}: ` +
      `The declarations may get a wrong type from \`${name}\`, because ${cause}`,
  );
  // tsup prints the stack in place of the message.
  throw Object.assign(error, { stack: `${String(error)}\n` });
}
