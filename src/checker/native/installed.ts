// The project's TypeScript 7: its program, and the part of its API that we use.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { load } from '../entries.js';
import { unknownVersion } from '../request.js';
import { connect, type Call } from './connection.js';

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
  readonly outputFiles: readonly { fileName: string; text: string; sourceFileName?: string }[];
}

/** Asks about one program. An empty list comes as `null`. */
export type Program = <Result>(method: string, params?: object) => Promise<Result | null>;

const LOOKUPS = ['fileExists', 'directoryExists', 'realpath', 'getAccessibleEntries'] as const;
export type Lookup = (typeof LOOKUPS)[number];

/** The disk as a compiler finds it. It can remove nothing. */
export interface View {
  /** The text to show in place of a file's own, if any. `null` hides the file. */
  readonly textOf: (path: string) => string | null | undefined;
  readonly onLookup?: (lookup: Lookup, path: string) => void;
  readonly timeOf?: (path: string) => Date;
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
  ask<Result>(view: View | undefined, action: (call: Call) => Promise<Result>): Promise<Result>;
  /** Makes one program, from a config or from its parts. */
  open(call: Call, input: object): Promise<Program>;
}

/** A path, or for `writeFile` an object. */
type Asked = string & { path: string; data: string };

function answerOf(view: View, method: string, given: Asked): { kind: string; value?: unknown } {
  const useOS = { kind: 'useOS' };
  const give = (value?: unknown): { kind: string; value: unknown } => ({ kind: 'value', value });
  if (method === 'writeFile') return view.mayWrite?.(given.path, given.data) ? useOS : give();
  if (method === 'stat') return give({ mode: 0, size: 0, mtime: view.timeOf?.(given) });
  if (method !== 'readFile') return (view.onLookup?.(method as Lookup, given), useOS);
  const text = view.textOf(given);
  return text === undefined ? useOS : text === null ? { kind: 'missing' } : give(text);
}

export async function findInstalled(
  { folder, version }: { folder: string; version: string },
  runsExternalCode: boolean | undefined,
): Promise<Installed> {
  const { program } = await load(folder, version, []);
  const canEmit = !version.startsWith('7.0.');
  const isCaseSensitive = !fs.existsSync(program.toUpperCase());
  return {
    ...{ version, canEmit, isCaseSensitive },
    tsc(args, prints) {
      const { status, stdout, error, signal } = spawnSync(program, args, {
        stdio: ['inherit', prints ? 'inherit' : 'pipe', 'inherit'],
        maxBuffer: Infinity,
      });
      if (status === null) throw error ?? new Error(`tsc was ended by ${signal}.`);
      return { status, output: stdout?.toString() ?? '' };
    },
    ask(view, action) {
      const callbacks = [
        ...[view && 'readFile', view?.timeOf && 'stat', ...(view?.onLookup ? LOOKUPS : [])],
        ...(canEmit ? [view?.mayWrite ? 'writeFile' : 'writeFile:error', 'removeFile:error'] : []),
      ].filter(Boolean);
      const flags = [
        ...['--api', '--async', '--cwd', process.cwd(), `--callbacks=${callbacks.join()}`],
        ...(canEmit ? [`--useCaseSensitiveFileNames=${isCaseSensitive}`] : []),
        ...(canEmit && runsExternalCode ? ['--runExternalCode'] : []),
      ];
      function answer(method: string, given: unknown): unknown {
        const answered = answerOf(view as View, method, given as Asked);
        return canEmit ? answered : answered.kind === 'value' ? { content: answered.value } : null;
      }
      const refusal = (cause: unknown): Error => unknownVersion(version, cause);
      return connect([program, ...flags], answer, refusal, action);
    },
    async open(call, input) {
      type Opened = { snapshot: number; projects: { id: string; handle?: number }[] };
      const opener = canEmit ? 'createSnapshot' : 'updateSnapshot';
      const { snapshot, projects } = await call<Opened>(opener, input);
      const [{ id, handle = id } = {}] = projects;
      return (method, params) => call(method, { snapshot, project: handle, ...params });
    },
  };
}
