// One tsconfig.json under a command line: its options and files, and whether it is up to date.
import { dirname } from 'node:path';
import type { ResolvedOptions } from '../../options.js';
import { macroOptions, type Request } from '../request.js';
import { BUILD, hash } from '../stamp.js';
import type { Arguments } from './arguments.js';
import type { Command } from './command.js';
import { isInCircle, pluginsOf } from './configs.js';
import { emittedBy, type Installed, type Options, type Session, type View } from './installed.js';
import { absolute, isInside, readText, shown } from './paths.js';
import { StandIn } from './stand-in.js';
import { readState, stateFileOf, type State } from './state.js';

/** What all projects of a command line share. */
export interface Task {
  readonly ts: Installed;
  readonly request: Request;
  readonly args: Arguments;
  readonly command: Command;
  /** For `check`, which reads references from their sources, and writes nothing. */
  readonly isCheck: boolean;
  /** Under `--watch`, the last state of each project. */
  readonly states?: Map<string, State>;
}

export class Project {
  readonly config: string;
  readonly folder: string;
  readonly options: Options;
  readonly rootFiles: readonly string[];
  readonly macro: ResolvedOptions;
  readonly stateFile: string | undefined;
  /** Changes with the compilers, the options and the list of files. */
  readonly key: string;
  /** Those that hold its configs, and those in which a new file can join it. */
  readonly folders = new Set<string>();
  /** Its text for references that lead back to it. With files, it would pass for their owner. */
  readonly inCircle: string | undefined;
  private readonly text: string;
  private readonly added: Record<string, unknown>;

  /** Without a config, the files are those of the command line. */
  constructor(
    readonly task: Task,
    config: string | undefined,
  ) {
    const { ts, command, isCheck, args } = task;
    this.config = config ?? absolute('tsconfig.json');
    this.folder = dirname(this.config);
    this.text = config ? (readText(config) ?? '') : JSON.stringify({ files: command.files });
    this.inCircle = isInCircle(this.config)
      ? new StandIn(this.config, this.text, {}, { files: [], include: [] }).text
      : undefined;
    this.added = { ...command.options, ...(isCheck && { noEmit: true, noCheck: false }) };
    this.macro = macroOptions(config && pluginsOf(config), task.request);
    const standIn = this.standIn({});
    const parse = (session: Session): ReturnType<Session['parseConfig']> => {
      const parsed = session.parseConfig(standIn.path);
      if (config || !needsRoot(parsed.options)) return parsed;
      // A config makes its folder the root. Without one, tsc takes the folder of all sources.
      this.added.rootDir = commonFolder(emittedBy(session.open(standIn.path))) ?? this.folder;
      return { ...parsed, options: { ...parsed.options, rootDir: this.added.rootDir } };
    };
    const { options, fileNames } = this.inSession(standIn, parse, {
      textOf: (path) => void this.folders.add(dirname(path)),
      onLookup: (lookup, path) => {
        if (lookup === 'getAccessibleEntries') this.folders.add(path);
      },
    });
    this.folders.add(this.folder);
    this.options = options;
    this.rootFiles = fileNames;
    this.stateFile = isCheck ? undefined : stateFileOf(config, options, args.isBuild);
    const settings = JSON.stringify([BUILD, ts.version, this.macro, this.text, options, fileNames]);
    this.key = hash(settings.replaceAll(JSON.stringify(this.folder).slice(1, -1), ''));
  }

  standIn(options: Options, fields?: object): StandIn {
    return new StandIn(this.config, this.text, { ...this.added, ...options }, fields);
  }

  /** Starts a compiler that finds the stand-in, and otherwise what the view shows. */
  inSession<Result>(standIn: StandIn, action: (session: Session) => Result, view?: View): Result {
    const { ts, args } = this.task;
    const textOf = (path: string): string | undefined => {
      if (path === standIn.path) return standIn.text;
      return view?.textOf(path) ?? (path === this.config ? this.inCircle : undefined);
    };
    const session = ts.start({ ...view, textOf }, args.flag('runExternalCode'));
    try {
      return action(session);
    } finally {
      session.close();
    }
  }

  /** Why its last build no longer holds, if that is so. */
  findChange(): string | undefined {
    const { states } = this.task;
    const watched = states?.get(this.config);
    const state = watched ?? (this.stateFile ? readState(this.stateFile, this.folder) : undefined);
    if (state?.key !== this.key) return 'it has not been built with these files and options';
    if (state.hasErrors) return 'it has errors to report';
    const path = state.reads.findChange() ?? (watched ? undefined : state.outputs.findChange());
    if (!path) states?.set(this.config, state);
    return path && `'${shown(path)}' has changed`;
  }
}

function needsRoot({ rootDir, outDir, declarationDir, sourceRoot, mapRoot }: Options): boolean {
  return !rootDir && Boolean(outDir || declarationDir || sourceRoot || mapRoot);
}

function commonFolder(files: readonly string[]): string | undefined {
  const widen = (folder: string): string =>
    dirname(folder) === folder || files.every((file) => isInside(file, folder))
      ? folder
      : widen(dirname(folder));
  return files[0] && widen(dirname(files[0]));
}
