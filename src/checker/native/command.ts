// From tsc's command line to the configs that it names, and the options that it adds to theirs.
import { nameOf, type Arguments } from '../arguments.js';
import type { Installed, Options } from './installed.js';
import { absolute, isFile } from '../../paths.js';
import { configAt, nearestConfig } from '../paths.js';

export interface Command {
  readonly configs: readonly string[];
  /** The files that are named in place of a config. */
  readonly files: readonly string[];
  readonly options: Options;
}

/** With one of these, tsc compiles nothing. */
export const INFORMING = 'version help ? all init showConfig listFilesOnly clean lsp api'.split(
  ' ',
);

/** Flags that change nothing about a program. Those who obey one read it from the arguments. */
const OF_THE_RUN =
  `watch pretty quiet listFiles listEmittedFiles explainFiles traceResolution diagnostics
  extendedDiagnostics preserveWatchOutput singleThreaded ignoreConfig`.split(/\s+/);
const VALUED_OF_THE_RUN = ['project', 'generateTrace', 'generateCpuProfile', 'pprofDir'];
const OF_BUILD = ['build', 'verbose', 'v', 'force', 'f', 'dry', 'd', 'stopBuildOnErrors'];
const PATHS = /^(outDir|outFile|declarationDir|rootDirs?|typeRoots|tsBuildInfoFile|baseUrl)$/;
const PLACEHOLDER = 'inject-macro~.ts';

/** tsc turns the flags into JSON. It adds those that they imply, which are left out again. */
function readFlags(ts: Installed, flags: Arguments): Omit<Command, 'configs'> | undefined {
  if (flags.all.length === 0) return { files: [], options: {} };
  const { status, output } = ts.tsc(['--ignoreConfig', '--showConfig', PLACEHOLDER, ...flags.all]);
  if (status !== 0) return undefined;
  const all = JSON.parse(output) as { files: string[]; compilerOptions: Options };
  const given = flags.all.map((arg) => nameOf(arg.replace(/^-d$/, '-declaration')));
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(all.compilerOptions)) {
    if (!given.includes(name.toLowerCase()) || /^(checkers|runExternalCode|locale)$/.test(name))
      continue;
    if (!PATHS.test(name)) options[name] = value;
    else if (Array.isArray(value)) options[name] = value.map((each: string) => absolute(each));
    else options[name] = absolute(value as string);
  }
  const unset = given.filter((_, at) => flags.all[at + 1] === 'null');
  // A config needs each name in its own case, which the help has.
  for (const [, name = ''] of unset.length > 0
    ? ts.tsc(['--all']).output.matchAll(/--(\w+)/g)
    : []) {
    if (unset.includes(name.toLowerCase())) options[name] = null;
  }
  return { files: all.files.slice(1).map((file) => absolute(file)), options };
}

/** `--build` takes fewer flags. An error in the command line is the first line, and has no place. */
function isRefusedByBuild(ts: Installed, args: Arguments): boolean {
  const { output } = ts.tsc([...args.without('watch', 'quiet').all, '--dry', '--pretty', 'false']);
  return /^error TS(?!6053)/.test(output);
}

/** Returns nothing for a command line that tsc refuses. */
export function readCommand(ts: Installed, args: Arguments): Command | undefined {
  const rest = args.without(...OF_THE_RUN, ...INFORMING).withoutValued(...VALUED_OF_THE_RUN);
  if (args.isBuild) {
    const { targets } = args;
    const flags = rest
      .without(...OF_BUILD)
      .withoutValued('builders')
      .withoutWords(targets);
    const read =
      flags.all.length > 0 && isRefusedByBuild(ts, args) ? undefined : readFlags(ts, flags);
    return read && { ...read, configs: (targets.length > 0 ? targets : ['.']).map(configAt) };
  }
  const read = readFlags(ts, rest);
  if (!read) return undefined;
  const isNamed = args.all.some((arg) => nameOf(arg) === 'project');
  const config = isNamed
    ? configAt(args.value('project') ?? PLACEHOLDER)
    : nearestConfig(process.cwd());
  if (read.files.length === 0)
    return config && isFile(config) ? { ...read, configs: [config] } : undefined;
  return !isNamed && (!config || args.flag('ignoreConfig')) ? { ...read, configs: [] } : undefined;
}
