// The project's TypeScript 7: its program, and the part of its API that 7.0 and 7.1 have in common.
import { spawnSync, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import url from 'node:url';
import { unknownVersion } from '../request.js';

export interface Diagnostic {
  readonly fileName?: string;
  readonly pos: number;
  readonly end: number;
  readonly code: number;
  readonly text: string;
  readonly messageChain?: readonly Diagnostic[];
  readonly relatedInformation?: readonly Diagnostic[];
}

/** Its paths are absolute. */
export type Options = Readonly<Record<string, unknown>>;

export interface EmitOutput {
  readonly emitSkipped: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly outputFiles: ReadonlyMap<string, { text: string; sourceFileName?: string }>;
}

type Stage = 'ConfigFileParsing' | 'Syntactic' | 'Program' | 'Global' | 'Semantic' | 'Declaration';

export type Program = Record<`get${Stage}Diagnostics`, () => readonly Diagnostic[]> & {
  getSourceFileNames(): readonly string[];
  getSourceFileMetadata(file: string): { isFromExternalLibrary: boolean } | undefined;
  // 7.0 lacks these two.
  emitToString(): EmitOutput;
  getJavaScriptEmit(files: readonly string[]): EmitOutput;
};

/** The files of a program that can have outputs. */
export function emittedBy(program: Program): string[] {
  return program
    .getSourceFileNames()
    .filter((file) => !/\.d\.([^/.]+\.)?[cm]?ts$/.test(file))
    .filter((file) => !program.getSourceFileMetadata(file)?.isFromExternalLibrary);
}

/** A compiler that is running. It reads the real disk, and can write nothing. */
export interface Session {
  parseConfig(config: string): { options: Options; fileNames: readonly string[] };
  open(config: string): Program;
  close(): void;
}

export const LOOKUPS = [
  'fileExists',
  'directoryExists',
  'realpath',
  'getAccessibleEntries',
] as const;
export type Lookup = (typeof LOOKUPS)[number];

export interface View {
  /** The text to show in place of a file's own, if any. */
  readonly textOf: (path: string) => string | undefined;
  readonly onLookup?: (lookup: Lookup, path: string) => void;
}

export interface Installed {
  readonly version: string;
  readonly canEmit: boolean;
  /** Runs stock tsc. Its output is returned, unless `prints`. */
  tsc(args: readonly string[], prints?: boolean): { status: number; output: string };
  start(view: View, runExternalCode?: boolean): Session;
}

type Opener = (input: object) => {
  getProjects(): { configFileName: string; program: Program }[];
};

interface Api {
  parseConfigFile: Session['parseConfig'];
  createSnapshot?: Opener;
  updateSnapshot: Opener;
  close(): void;
  client?: { channel?: { child?: ChildProcess } };
}

interface Entries {
  API: new (options: object) => Api;
  serverFS?: { useOS: symbol; error: symbol };
}

/** What some entries of the package export, and the way to its program. */
export async function load<Loaded>(
  folder: string,
  version: string,
  keys: string[],
): Promise<Loaded & { program: string }> {
  const manifest = path.join(folder, 'package.json');
  const importFile = (file: string): Promise<object> => import(url.pathToFileURL(file).href);
  const prefix = version.startsWith('7.0.') ? 'unstable/' : '';
  try {
    const { name } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { name: string };
    const entry = (key: string): string =>
      module.createRequire(manifest).resolve(`${name}/${prefix}${key}`);
    const [exe, ...rest] = await Promise.all(
      [path.join(folder, 'lib/getExePath.js'), ...keys.map(entry)].map(importFile),
    );
    const getExePath = (exe as { default: (modules: object) => string }).default;
    return Object.assign({ program: getExePath({ fs, module, path, url }) }, ...rest) as Loaded & {
      program: string;
    };
  } catch (cause) {
    throw unknownVersion(version, cause);
  }
}

/** On 7.0 a callback leaves its work to the compiler by returning nothing. */
function callbacksOf({ textOf, onLookup }: View, { serverFS }: Entries): object {
  const useOS = serverFS?.useOS;
  const lookups = LOOKUPS.map((name): [string, unknown] => [
    name,
    onLookup ? (file: string) => (onLookup(name, file), useOS) : useOS,
  ]);
  return {
    ...Object.fromEntries(lookups),
    readFile: (file: string) => textOf(file) ?? useOS,
    stat: useOS,
    writeFile: serverFS?.error,
    removeFile: serverFS?.error,
  };
}

/** Ended by the usual signal, the compiler now and then prints "context canceled". */
function close(api: Api): void {
  const child = api.client?.channel?.child;
  if (child) child.kill = child.kill.bind(child, 'SIGKILL');
  api.close();
}

export async function findInstalled(folder: string, version: string): Promise<Installed> {
  const entries = await load<Entries>(folder, version, ['sync', 'fs']);
  const { API, program, serverFS } = entries;
  const canEmit = !version.startsWith('7.0.');
  const methods = ['parseConfigFile', canEmit ? 'createSnapshot' : 'updateSnapshot'];
  if (!methods.every((name) => name in (API?.prototype ?? {})) || (canEmit && !serverFS)) {
    throw unknownVersion(version);
  }
  return {
    version,
    canEmit,
    tsc(args, prints) {
      const { status, stdout, error, signal } = spawnSync(program, args, {
        stdio: ['inherit', prints ? 'inherit' : 'pipe', 'inherit'],
        maxBuffer: Infinity,
      });
      if (status === null) throw error ?? new Error(`tsc was ended by ${signal}.`);
      return { status, output: stdout?.toString() ?? '' };
    },
    start(view, runExternalCode) {
      const api = new API({ fs: callbacksOf(view, entries), runExternalCode });
      return {
        parseConfig: (config) => api.parseConfigFile(config),
        open(config) {
          const input = { openProjects: [config] };
          const projects = (api.createSnapshot?.(input) ?? api.updateSnapshot(input)).getProjects();
          const found = projects.find((each) => path.relative(each.configFileName, config) === '');
          if (!found) throw new Error(`TypeScript did not open ${config}.`);
          return found.program;
        },
        close: () => close(api),
      };
    },
  };
}
