// One tsconfig.json under a command line: its options, files and references.
import { dirname } from 'node:path';
import type { ResolvedOptions } from '../../options.js';
import { isDeclarationFile } from '../files.js';
import { macroOptions, type Request } from '../request.js';
import { BUILD, hash } from '../stamp.js';
import type { Arguments } from '../arguments.js';
import type { Command } from './command.js';
import { parse, type Config } from './configs.js';
import type { Installed, Options, Program, Reference, View } from './installed.js';
import { absolute, isFile, isInside, readText } from '../../paths.js';
import { configAt } from '../paths.js';
import { StandIn } from './stand-in.js';
import type { State } from './state.js';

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

const OF_CHECK = { noEmit: true, noCheck: false };

export class Project {
  readonly config: string;
  readonly exists: boolean;
  readonly folder: string;
  // `read` sets these.
  parsed!: Config;
  macro!: ResolvedOptions;
  readonly references: (Reference & { project: Project })[] = [];
  /** Under `--watch`: those that hold its configs, and those in which a new file can join it. */
  readonly folders = new Set<string>();
  /** The options that the command line adds, as a config would have them. */
  readonly added: Record<string, unknown>;
  private readonly text: string;
  private reached: ReadonlySet<Project> | undefined;

  /** With no config, the files are those of the command line. Without `--build`, references are not built. */
  constructor(
    readonly task: Task,
    readonly named: string | undefined,
    private readonly isBuilt = true,
  ) {
    const { command, isCheck } = task;
    this.config = named ?? absolute('tsconfig.json');
    this.exists = !named || isFile(named);
    this.folder = dirname(this.config);
    this.text = (named && readText(named)) ?? JSON.stringify({ files: named ? [] : command.files });
    this.added = { ...(isBuilt && command.options), ...(isCheck && OF_CHECK) };
  }

  /** Reads its config and those of its references. `known` has each project once. */
  async read(known: Map<string, Project>): Promise<this> {
    const { task, config, text, added, folders } = this;
    const onLookup: View['onLookup'] = (lookup, path) =>
      lookup === 'getAccessibleEntries' && folders.add(path);
    const textOf = (path: string): undefined => void folders.add(dirname(path));
    const view = { textOf, onLookup: task.states && onLookup };
    this.parsed = await parse(task.ts, config, text, added, view);
    if (!this.named && needsRoot(this.options)) {
      // A config makes its folder the root. Without one, tsc takes the folder of all sources.
      added.rootDir = (await this.inProgram(this.standIn({}), commonFolder)) ?? this.folder;
      this.parsed = await parse(task.ts, config, text, added, view);
    }
    this.macro = macroOptions(this.isBuilt && this.parsed.plugins, task.request);
    known.set(config, this);
    for (const reference of this.parsed.projectReferences ?? []) {
      const path = configAt(absolute(this.folder, reference.path));
      const isBuilt = task.isCheck || task.args.isBuild;
      const project = known.get(path) ?? (await new Project(task, path, isBuilt).read(known));
      this.references.push({ ...reference, project });
    }
    return this;
  }

  get options(): Options {
    return this.parsed.options;
  }

  get isIncremental(): boolean {
    return Boolean(this.options.incremental || this.options.composite);
  }

  /** Whether it only lists other projects. */
  get isList(): boolean {
    return this.parsed.fileNames.length === 0 && !!this.parsed.projectReferences;
  }

  /** Whether tsc would write a .tsbuildinfo. On 7.0 we have nothing to keep. */
  get keepsState(): boolean {
    const { ts, isCheck, args } = this.task;
    const hasPlace = Boolean(this.named ?? this.options.tsBuildInfoFile);
    return ts.canEmit && !isCheck && hasPlace && (this.isIncremental || args.isBuild);
  }

  /** The orchestrator cannot read references from their sources, and takes only a sound graph of them. */
  get isOrchestrated(): boolean {
    const { ts, isCheck, request } = this.task;
    const isOdd = (each: Project): boolean =>
      isCheck ||
      !!request.fromSources ||
      !each.options.composite ||
      each.parsed.stateFile === this.parsed.stateFile ||
      each.upstream.has(each);
    return ts.canEmit && !this.isList && ![...this.upstream].some(isOdd);
  }

  /** An option of the command line, or else of the config. */
  wants(name: string): unknown {
    return this.task.args.flag(name) ?? this.options[name];
  }

  /** The projects that its references lead to. In a circle, it is one of them. All must have been read. */
  get upstream(): ReadonlySet<Project> {
    if (this.reached) return this.reached;
    const reached = new Set(this.references.map(({ project }) => project));
    for (const { references } of reached)
      for (const { project } of references) reached.add(project);
    return (this.reached = reached);
  }

  /** Changes with what TypeScript's own .tsbuildinfo does not know. */
  get key(): string {
    return hash(JSON.stringify([BUILD, this.task.ts.version, this.macro]));
  }

  /** Changes with that, the options and the list of files, but not with the project's place. */
  get shape(): string {
    const json = JSON.stringify([this.key, this.text, this.options, this.parsed.fileNames]);
    return hash(json.replaceAll(JSON.stringify(this.folder).slice(1, -1), ''));
  }

  standIn(options: Options): StandIn {
    return new StandIn(this.config, this.text, { ...this.added, ...options });
  }

  /** Opens a stand-in in a compiler that otherwise finds what the view shows. */
  inProgram<Result>(
    standIn: StandIn,
    action: (program: Program) => Promise<Result>,
    view?: View,
  ): Promise<Result> {
    const { ts } = this.task;
    // For references that lead back to it. With files, it would pass for their owner.
    const inCircle = this.upstream.has(this)
      ? new StandIn(this.config, this.text, {}, { files: [], include: [] }).text
      : undefined;
    const textOf: View['textOf'] = (path) => {
      if (path === standIn.path) return standIn.text;
      return view?.textOf(path) ?? (path === this.config ? inCircle : undefined);
    };
    const input = { openProjects: [standIn.path] };
    return ts.ask({ ...view, textOf }, async (call) => action(await ts.open(call, input)));
  }
}

function needsRoot({ rootDir, outDir, declarationDir, sourceRoot, mapRoot }: Options): boolean {
  return !rootDir && Boolean(outDir || declarationDir || sourceRoot || mapRoot);
}

/** The folder of all the files that have outputs. */
async function commonFolder(program: Program): Promise<string | undefined> {
  const files: string[] = [];
  for (const file of (await program<string[]>('getSourceFileNames')) ?? []) {
    const facts = await program<{ isFromExternalLibrary: boolean }>('getSourceFileMetadata', {
      file,
    });
    if (!isDeclarationFile(file) && !facts?.isFromExternalLibrary) files.push(file);
  }
  const widen = (folder: string): string =>
    dirname(folder) === folder || files.every((file) => isInside(file, folder))
      ? folder
      : widen(dirname(folder));
  return files[0] && widen(dirname(files[0]));
}
