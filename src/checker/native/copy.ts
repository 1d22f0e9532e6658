// Emit on TypeScript 7.0, whose API has none. Stock tsc runs on a new copy of just the files that the
// program has read. Nothing in that copy leads out of it, and it is removed afterwards.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { UsageError } from '../usage-error.js';
import { referencesOf } from './configs.js';
import type { Emitted, Output } from './emit.js';
import { emittedBy, type Diagnostic, type Options, type Program } from './installed.js';
import { absolute, isInside, withSlashes } from './paths.js';
import type { Project } from './project.js';
import type { Reads } from './reads.js';
import type { Sources } from './sources.js';

const FOLDERS = ['outDir', 'declarationDir', 'rootDir', 'rootDirs', 'typeRoots', 'mapRoot'];
const JSX_PRESERVE = 1;

class Copy {
  readonly root: string;
  private readonly placed = new Map<string, string>();

  constructor() {
    try {
      this.root = absolute(fs.mkdtempSync(join(fs.realpathSync(tmpdir()), 'inject-macro-')));
    } catch (cause) {
      const mend = 'Set TMPDIR to a folder that can be written, or use TypeScript 7.1 or later.';
      throw new UsageError(`To emit, TypeScript 7.0 needs a temporary folder. ${mend}`, { cause });
    }
  }

  /** On Windows the drive becomes a folder. */
  readonly pathOf = (path: string): string =>
    absolute(this.root, `./${path.replace(/^(\w):/, '$1~').replace(/^\/\//, '~/')}`);

  realPathOf(copied: string): string {
    const path = withSlashes(relative(this.root, copied));
    return process.platform === 'win32'
      ? path.replace(/^(\w)~/, '$1:').replace(/^~/, '/')
      : `/${path}`;
  }

  /** Copies a file, or makes a folder, with the links on the way to it. Returns where it ends up. */
  add(path: string): string {
    const known = this.placed.get(path);
    if (known) return known;
    const parent = dirname(path);
    const place = parent === path ? this.pathOf(path) : join(this.add(parent), basename(path));
    const stats = fs.lstatSync(path);
    const target = stats.isSymbolicLink() ? this.add(absolute(fs.realpathSync(path))) : place;
    if (stats.isDirectory()) fs.mkdirSync(place, { recursive: true });
    else if (target === place) fs.writeFileSync(place, fs.readFileSync(path));
    else if (!fs.existsSync(place))
      fs.symlinkSync(target, place, fs.statSync(target).isFile() ? 'file' : 'junction');
    this.placed.set(path, target);
    return target;
  }
}

/** The config has to name the copy wherever it has an absolute path. */
function writeConfig(project: Project, copy: Copy): string {
  const { options, rootFiles } = project;
  const inCopy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(inCopy);
    return typeof value === 'string' && isAbsolute(value) ? copy.pathOf(value) : value;
  };
  const paths = Object.entries((options.paths ?? {}) as Record<string, string[]>).map(
    ([name, all]) => [
      name,
      all.map((each) => copy.pathOf(absolute(options.pathsBasePath as string, each))),
    ],
  );
  const { path, text } = project.standIn(
    {
      ...Object.fromEntries(FOLDERS.map((name) => [name, inCopy(options[name]) ?? null])),
      ...(paths.length > 0 && { paths: Object.fromEntries(paths) as object }),
      ...{ noCheck: true, noEmitOnError: false, composite: false, incremental: false },
      ...{
        tsBuildInfoFile: null,
        generateTrace: null,
        explainFiles: false,
        traceResolution: false,
      },
    },
    {
      files: inCopy(rootFiles),
      include: [],
      references: referencesOf(project.config).map(({ config }) => ({ path: inCopy(config) })),
    },
  );
  const file = join(copy.add(dirname(path)), basename(path));
  fs.writeFileSync(file, text);
  if (project.inCircle) fs.writeFileSync(copy.add(project.config), project.inCircle);
  return copy.pathOf(path);
}

/** The source of each output that tsc can write. */
function sourcesByOutput(options: Options, files: readonly string[]): Map<string, string> {
  const {
    outDir,
    declarationDir = outDir,
    rootDir,
    configFilePath,
  } = options as Record<string, string>;
  const root = rootDir ?? dirname(configFilePath as string);
  const sources = new Map<string, string>();
  for (const file of files) {
    const under = (folder?: string): string =>
      folder && isInside(file, root) ? absolute(folder, relative(root, file)) : file;
    const x = options.jsx === JSX_PRESERVE ? '$2' : '';
    const script = under(outDir).replace(/\.([cm]?)[jt]s(x?)$/, `.$1js${x}`);
    const types = under(declarationDir).replace(/\.([cm]?)[jt]sx?$/, '.d.$1ts');
    for (const output of [script, types]) sources.set(output, file).set(`${output}.map`, file);
  }
  return sources;
}

function failure(lines: readonly string[]): UsageError {
  const text = 'TypeScript 7.0 failed to emit in a temporary folder. TypeScript 7.1 needs none.';
  return new UsageError([text, ...lines].join('\n'));
}

/** An error that the real program lacks means that the copy is not whole, or that the disk is full. */
function requireKnownErrors(output: string, program: Program, more: readonly Diagnostic[]): void {
  const stages = ['ConfigFileParsing', 'Syntactic', 'Program', 'Global'] as const;
  const known = [...stages.flatMap((stage) => program[`get${stage}Diagnostics`]()), ...more];
  const errors = [...output.matchAll(/^.*?error TS(\d+):.*/gm)];
  const others = errors.filter(([, code]) => !known.some((each) => each.code === Number(code)));
  if (errors.length > 0 && others.length === 0) return;
  throw failure(others.map(([line]) => line));
}

function emitIn(
  copy: Copy,
  project: Project,
  program: Program,
  sources: Sources,
  reads: Reads,
): Emitted {
  const { options } = project;
  const { ts } = project.task;
  const declares = options.declaration || options.composite;
  // To name a type, the compiler looks at more packages and links, which the copy needs too.
  const diagnostics = declares ? program.getDeclarationDiagnostics() : [];
  const { found } = reads;
  for (const path of found) copy.add(path);
  const config = writeConfig(project, copy);
  const run = (...flags: string[]): { status: number; output: string } =>
    ts.tsc(['-p', config, '--pretty', 'false', '--quiet', 'false', ...flags]);

  const outside = run('--listFilesOnly')
    .output.split(/\r?\n/)
    .find((line) => isAbsolute(line) && !isInside(line, copy.root) && !/\.d\.[cm]?ts$/.test(line));
  if (outside) {
    const mend = 'Import it by a relative path, or use TypeScript 7.1 or later.';
    throw new UsageError(`On TypeScript 7.0, ${outside} cannot be emitted. ${mend}`);
  }

  const files = emittedBy(program);
  const names = sourcesByOutput(options, files);
  const outputs: Output[] = [];
  let isSkipped = false;
  const emit = (show: (path: string) => string | undefined, ...flags: string[]): void => {
    for (const path of found) {
      const text = sources.virtualOf(path) && show(path);
      if (text !== undefined) fs.writeFileSync(copy.add(path), text);
    }
    const { status, output } = run('--listEmittedFiles', ...flags);
    if (status !== 0) requireKnownErrors(output, program, diagnostics);
    isSkipped ||= status === 1;
    const missing = new Set(status === 0 ? files.filter((file) => !file.endsWith('.json')) : []);
    for (const [, copied = ''] of output.matchAll(/^TSFILE: +(.*?)\r?$/gm)) {
      const path = copy.realPathOf(copied);
      const source = names.get(path);
      if (!source) throw new Error(`inject.macro cannot tell what ${path} was made from.`);
      const text = fs.readFileSync(copied, 'utf8').replaceAll(copy.root, '');
      outputs.push({ path, text, source });
      missing.delete(source);
      // Or the next run would take a script's declarations for the script.
      fs.rmSync(copied);
    }
    for (const file of missing) throw failure([`It wrote nothing for ${file}.`]);
  };
  if (declares) emit((path) => sources.show(path), '--declaration', '--emitDeclarationOnly');
  if (!options.emitDeclarationOnly) {
    const none = ['declaration', 'declarationMap', 'isolatedDeclarations'].flatMap((name) => [
      `--${name}`,
      'false',
    ]);
    emit((path) => sources.showExpanded(path), ...none, '--declarationDir', 'null');
  }
  return { outputs, isSkipped, diagnostics };
}

/** Ends the process at the next pause, by when a copy has been removed. */
function endLater(signal: NodeJS.Signals): void {
  process.kill(process.pid, signal);
}

export function emitInCopy(
  project: Project,
  program: Program,
  sources: Sources,
  reads: Reads,
): Emitted {
  if (project.rootFiles.length === 0) return { outputs: [], diagnostics: [], isSkipped: false };
  for (const signal of ['SIGINT', 'SIGTERM']) {
    if (process.listenerCount(signal) === 0) process.once(signal, endLater);
  }
  const copy = new Copy();
  try {
    return emitIn(copy, project, program, sources, reads);
  } finally {
    fs.rmSync(copy.root, { recursive: true, force: true });
  }
}
