// The projects of a command line, as `tsc --showConfig` describes them.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { ResolvedOptions } from '../../options.js';
import { macroOptions, type Request } from '../request.js';
import type { Arguments } from './arguments.js';
import type { Tsc } from './compiler.js';

/** All paths are absolute, except those in `options`, which start at `folder`. */
export interface Project {
  /** None where the files are on the command line. */
  readonly config: string | undefined;
  /** The config and those that it extends. */
  readonly configs: readonly string[];
  readonly folder: string;
  readonly files: readonly string[];
  readonly references: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
  readonly macro: ResolvedOptions;
  /** What tsc said in place of a description. */
  readonly complaint?: string;
}

interface Config {
  readonly extends?: unknown;
  readonly compilerOptions?: Record<string, unknown>;
  readonly files?: string[];
  readonly references?: { path: string }[];
}

/** What `--showConfig` leaves out, besides `plugins`. */
const UNSHOWN = ['listFiles', 'listEmittedFiles', 'pretty', 'preserveWatchOutput'];

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

/** JSON with comments and trailing commas. What is wrong with it is for tsc to say. */
function parseConfig(text: string): Config | undefined {
  const keepString = (_: string, string = ''): string => string;
  const json = text
    .replace(/("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\/|\uFEFF/g, keepString)
    .replace(/("(?:\\.|[^"\\])*")|,(?=\s*[}\]])/g, keepString);
  try {
    return (JSON.parse(json) as Config | null) ?? undefined;
  } catch {
    return undefined;
  }
}

function findBase(name: string, from: string): string | undefined {
  for (const candidate of [name, `${name}.json`, `${name}/tsconfig.json`]) {
    try {
      const path = createRequire(from).resolve(candidate);
      if (path.endsWith('.json')) return path;
    } catch {
      // The next may exist.
    }
  }
  return undefined;
}

/** A config and its bases, each before those that it overrides. */
function readChain(path: string, chain = new Map<string, Config | undefined>()): typeof chain {
  if (chain.has(path) || !isFile(path)) return chain;
  const config = parseConfig(readFileSync(path, 'utf8'));
  chain.set(path, config);
  for (const name of [config?.extends].flat().toReversed()) {
    const base = typeof name === 'string' && findBase(name, path);
    if (base) readChain(base, chain);
  }
  return chain;
}

function configAt(path: string): string {
  return path.endsWith('.json') || isFile(path) ? path : join(path, 'tsconfig.json');
}

function nearestConfig(folder: string): string | undefined {
  const file = join(folder, 'tsconfig.json');
  if (existsSync(file)) return file;
  return dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

async function describe(
  tsc: Tsc,
  config: string | undefined,
  args: readonly string[],
  request: Request,
): Promise<Project> {
  const showing = tsc([...args, '--showConfig'], '.');
  const folder = config ? dirname(config) : process.cwd();
  const chain = config ? readChain(config) : new Map<string, Config>();
  const written = (name: string): unknown =>
    [...chain.values()]
      .map((each) => each?.compilerOptions?.[name])
      .find((value) => value !== undefined);
  const unshown = Object.fromEntries(UNSHOWN.map((name) => [name, written(name)]));
  const { status, output } = await showing;
  const shown = status === 0 ? parseConfig(output) : undefined;
  return {
    config,
    configs: [...chain.keys()],
    folder,
    files: (shown?.files ?? []).map((file) => resolve(folder, file)),
    references: (shown?.references ?? []).map(({ path }) => configAt(resolve(folder, path))),
    options: { ...unshown, ...(shown ? shown.compilerOptions : { noEmit: true }) },
    macro: macroOptions(written('plugins'), request),
    ...(!shown && { complaint: output }),
  };
}

/** Each project comes after those that it references. A missing one is left for tsc to report. */
export async function readProjects(
  tsc: Tsc,
  args: Arguments,
  request: Request,
  followsReferences: boolean,
): Promise<Project[]> {
  const reading = new Map<string | undefined, Promise<Project>>();
  const start = (config: string | undefined, flags?: readonly string[]): void => {
    if (reading.has(config) || (!flags && !isFile(config ?? ''))) return;
    reading.set(config, describe(tsc, config, flags ?? args.forProject(config ?? ''), request));
  };
  const project = args.value('project');
  const found = args.flag('ignoreConfig') ? undefined : nearestConfig(process.cwd());
  const roots = args.isBuild
    ? args.targets.map((target) => configAt(resolve(target)))
    : [project === undefined ? found : configAt(resolve(project))];
  for (const root of roots) start(root, args.isBuild ? undefined : args.all);

  const projects: Project[] = [];
  const seen = new Set<string | undefined>();
  const visit = async (config: string | undefined): Promise<void> => {
    const each = !seen.has(config) && (await reading.get(config));
    if (!each) return;
    seen.add(config);
    const references = followsReferences ? each.references : [];
    for (const reference of references) start(reference);
    for (const reference of references) await visit(reference);
    projects.push(each);
  };
  for (const root of roots) await visit(root);
  return projects;
}

export function pathOption({ folder, options }: Project, name: string): string | undefined {
  const value = options[name];
  return typeof value === 'string' ? resolve(folder, value) : undefined;
}

/** The folders that tsc may write anywhere in. */
export function outputFolders(project: Project): string[] {
  if (project.options.noEmit || project.files.length === 0) return [];
  const declarations = pathOption(project, 'declarationDir');
  return [pathOption(project, 'outDir') ?? project.folder, ...(declarations ? [declarations] : [])];
}
