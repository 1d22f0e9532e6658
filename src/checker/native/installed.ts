// The project's TypeScript 7: its program, and the part of its API that we use.
import { spawnSync, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import { load } from '../entries.js';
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

export type Options = Readonly<Record<string, unknown>>;

export interface Reference {
  readonly path: string;
  /** As it is written. */
  readonly originalPath: string;
  readonly circular?: boolean;
}

export interface Parsed {
  /** Its paths are absolute. */
  readonly options: Options;
  readonly fileNames: readonly string[];
  // 7.0 lacks these two.
  readonly projectReferences?: readonly Reference[];
  readonly errors?: readonly Diagnostic[];
}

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

export interface Built {
  readonly status: number;
  readonly diagnostics?: readonly Diagnostic[];
  readonly statistics: { ProjectsBuilt: number };
}

type Opener = (input: object) => { getProjects(): { configFileName: string; program: Program }[] };

/** 7.0 has only the first three methods, and 7.1 has all but the second. */
export interface Api {
  parseConfigFile(config: string): Parsed;
  updateSnapshot: Opener;
  close(): void;
  createSnapshot: Opener;
  parseConfigFileTextToJson(path: string, text: string): { config?: object };
  parseJsonConfigFileContent(json: object, where: { configFileName: string }): Parsed;
  getTsBuildInfoEmitOutputFilePath(options: Options): string;
  createBuildOrchestrator(
    configs: string[],
    options: object,
  ): Record<'build' | 'buildReferences', (config?: string) => Built>;
  client?: { channel?: { child?: ChildProcess } };
}

const NEEDED = `createSnapshot parseConfigFileTextToJson parseJsonConfigFileContent
  getTsBuildInfoEmitOutputFilePath createBuildOrchestrator`.split(/\s+/);

const LOOKUPS = ['fileExists', 'directoryExists', 'realpath', 'getAccessibleEntries'] as const;
export type Lookup = (typeof LOOKUPS)[number];

/** The disk as a compiler finds it. It can remove nothing. */
export interface View {
  /** The text to show in place of a file's own, if any. `null` hides the file. */
  readonly textOf: (path: string) => string | null | undefined;
  readonly onLookup?: (lookup: Lookup, path: string) => void;
  /** The time to give as a file's, if any. */
  readonly timeOf?: (path: string) => Date | undefined;
  /** Whether the compiler may write a file. */
  readonly mayWrite?: (path: string, text: string) => boolean;
}

export interface Installed {
  readonly version: string;
  readonly canEmit: boolean;
  readonly isCaseSensitive: boolean;
  /** Runs stock tsc. Its output is returned, unless `prints`. */
  tsc(args: readonly string[], prints?: boolean): { status: number; output: string };
  /** Starts a compiler for one action. With no view, it reads the disk without asking. */
  ask<Result>(view: View | undefined, action: (api: Api) => Result): Result;
}

interface Entries {
  API: new (options: object) => Api;
  serverFS?: { useOS: symbol; error: symbol };
}

/** On 7.0 a callback leaves its work to the compiler by returning nothing. */
function callbacksOf({ textOf, onLookup, timeOf, mayWrite }: View, { serverFS }: Entries): object {
  const { useOS, error } = serverFS ?? {};
  const lookups = LOOKUPS.map((name): [string, unknown] => [
    name,
    onLookup ? (file: string) => (onLookup(name, file), useOS) : useOS,
  ]);
  const stat = (mtime: Date | undefined): unknown => (mtime ? { mode: 0, size: 0, mtime } : useOS);
  return {
    ...Object.fromEntries(lookups),
    readFile(file: string) {
      const text = textOf(file);
      return text === null ? undefined : (text ?? useOS);
    },
    stat: timeOf ? (file: string) => stat(timeOf(file)) : useOS,
    writeFile: mayWrite
      ? (file: string, text: string) => (mayWrite(file, text) ? useOS : undefined)
      : error,
    removeFile: error,
  };
}

/** Ended by the usual signal, the compiler now and then prints "context canceled". */
function close(api: Api): void {
  const child = api.client?.channel?.child;
  if (child) child.kill = child.kill.bind(child, 'SIGKILL');
  api.close();
}

export async function findInstalled(
  { folder, version }: { folder: string; version: string },
  runExternalCode: boolean | undefined,
): Promise<Installed> {
  const entries = await load<Entries>(folder, version, ['sync', 'fs']);
  const { API, program, serverFS } = entries;
  const canEmit = !version.startsWith('7.0.');
  const methods = canEmit ? NEEDED : ['parseConfigFile', 'updateSnapshot'];
  if (!methods.every((name) => name in (API?.prototype ?? {})) || (canEmit && !serverFS)) {
    throw unknownVersion(version);
  }
  function start(view: View | undefined): Api {
    try {
      return new API({ fs: view && callbacksOf(view, entries), runExternalCode });
    } catch (error) {
      // As for a callback that a later version wants.
      throw error instanceof TypeError ? unknownVersion(version, error) : error;
    }
  }
  return {
    version,
    canEmit,
    // As TypeScript decides it.
    isCaseSensitive: !fs.existsSync(program.toUpperCase()),
    tsc(args, prints) {
      const { status, stdout, error, signal } = spawnSync(program, args, {
        stdio: ['inherit', prints ? 'inherit' : 'pipe', 'inherit'],
        maxBuffer: Infinity,
      });
      if (status === null) throw error ?? new Error(`tsc was ended by ${signal}.`);
      return { status, output: stdout?.toString() ?? '' };
    },
    ask(view, action) {
      const api = start(view);
      try {
        return action(api);
      } finally {
        close(api);
      }
    },
  };
}
