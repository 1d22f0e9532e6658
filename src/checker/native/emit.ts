// The outputs of files that use the macro. JavaScript never comes from a virtual text, but from the expansion.
import { posix } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { editInlineMap } from '../../inline-map.js';
import { isDeclarationOutput } from '../files.js';
import type * as Declarations from '../output/declarations.js';
import type * as SourceMaps from '../output/source-maps.js';
import { MARK } from '../virtual/model.js';
import type { Diagnostic, EmitOutput, Program } from './installed.js';
import { readText } from '../../paths.js';
import type { Project } from './project.js';
import type { Source, Sources } from './sources.js';
import { put } from './write.js';

export interface Output {
  readonly path: string;
  readonly text: string;
  /** If it was made from a virtual text. */
  readonly source?: Source | undefined;
  /** Whether TypeScript has written it itself. */
  readonly isWritten?: boolean;
}

/** The extension of a source or an output, but for the letter that tells its kind of module. */
const EXTENSION = /(?:\.d)?\.([cm]?)[jt]sx?(?:\.map)?$/;

/* eslint-disable @typescript-eslint/no-require-imports -- they load Babel's parser */
const declarations = (): typeof Declarations =>
  require('../output/declarations.js') as typeof Declarations;
const sourceMaps = (): typeof SourceMaps =>
  require('../output/source-maps.js') as typeof SourceMaps;
/* eslint-enable @typescript-eslint/no-require-imports */

/** Finds the virtual text behind an output. The orchestrator does not say what it has made one from. */
export function sourceFinder(
  project: Project,
  sources: Sources,
): (path: string) => Source | undefined {
  const { outDir, declarationDir = outDir, rootDir } = project.options as Record<string, string>;
  const fold = (path: string): string =>
    project.task.ts.isCaseSensitive ? path : path.toLowerCase();
  const keyOf = (path: string): string => fold(path.replace(EXTENSION, '.$1'));
  const root = posix.join(fold(rootDir ?? project.folder), '/');
  const under = (folder: string | undefined): Map<string, Source> => {
    const found = new Map<string, Source>();
    for (const source of sources.all.values()) {
      const key = keyOf(source.path);
      const isMoved = folder && key.startsWith(root);
      if (source.text)
        found.set(isMoved ? posix.join(fold(folder), key.slice(root.length)) : key, source);
    }
    return found;
  };
  const [scripts, types] = [under(outDir), under(declarationDir)];
  return (path) => (isDeclarationOutput(path) ? types : scripts).get(keyOf(path));
}

function restoreTypes(
  { path, text }: Output,
  source: Source,
  texts: ReadonlyMap<string, string>,
): string | Buffer {
  if (!path.endsWith('.map')) {
    source.marked = text.includes(MARK) ? text : undefined;
    const restored = source.marked ? declarations().restoreDeclarations(text) : text;
    return source.bytes ? declarations().withBytesOf(source.bytes, restored) : restored;
  }
  // Declarations that have not changed are not emitted again.
  const types = path.slice(0, -'.map'.length);
  const given = texts.get(types) ?? source.marked ?? readText(types) ?? '';
  return sourceMaps().editMapFile(text, (map) =>
    declarations().restoreDeclarationMap(map, given.replace(/^\uFEFF/, ''), [source.virtual]),
  );
}

function restoreScript(path: string, text: string, { expansion, bytes }: Source): string | Buffer {
  const { editMapFile, retrace } = sourceMaps();
  const isMap = path.endsWith('.map');
  const origins = ['text' in expansion ? expansion : undefined];
  const script = (isMap ? editMapFile : editInlineMap)(text, (map: SourceMaps.SourceMap) =>
    retrace(map, origins),
  );
  return isMap || !bytes
    ? script
    : Buffer.from(script.replace(/^\uFEFF/, '\xEF\xBB\xBF'), 'latin1');
}

/** In a compiler of its own, which is never shown a virtual text, so none can reach its output. */
function emitExpanded(project: Project, files: Record<string, string>): Promise<EmitOutput | null> {
  const { task, parsed } = project;
  const more = { noCheck: true, disableSourceOfProjectReferenceRedirect: true };
  const emit = (program: Program): Promise<EmitOutput | null> =>
    program('getJavaScriptEmit', { files: Object.keys(files) });
  if (!project.isOrchestrated)
    return project.inProgram(project.standIn(more), emit, { textOf: (path) => files[path] });
  const { options, fileNames: rootFiles, projectReferences } = parsed;
  const createPrograms = [
    { rootFiles, compilerOptions: { ...options, ...more }, options: { projectReferences } },
  ];
  const input = { createPrograms, fileSystem: { kind: 'layer', files } };
  return task.ts.ask(undefined, async (call) => emit(await task.ts.open(call, input)));
}

/** Makes the outputs of one build of a project. */
export class Finisher {
  private readonly scripts = new Map<string, string | Buffer>();
  private readonly begun = new Set<Source>();
  private early: Promise<void> | undefined;

  constructor(private readonly project: Project) {}

  /** Starts on the files that have changed, while the first compiler still checks. */
  begin(sources: readonly Source[]): void {
    // A file may turn out to have no output. Those that have one are then tried again.
    this.early = this.emit(sources).catch(() => this.begun.clear());
  }

  private async emit(sources: readonly Source[]): Promise<void> {
    const files: Record<string, string> = {};
    const wanted = new Map(
      sources.filter((each) => !this.begun.has(each)).map((each) => [each.path, each]),
    );
    for (const source of wanted.values()) {
      // The first compiler may be waiting for a file.
      await setImmediate();
      const { path, expansion } = source;
      if ('text' in expansion) files[path] = expansion.text;
      this.begun.add(source);
    }
    if (Object.keys(files).length === 0) return;
    const made = await emitExpanded(this.project, files);
    for (const { fileName, text, sourceFileName = '' } of made?.outputFiles ?? []) {
      this.scripts.set(
        fileName,
        restoreScript(fileName, text, wanted.get(sourceFileName) as Source),
      );
    }
  }

  /** Writes what TypeScript has left to us, and returns all that is written. */
  async write(outputs: readonly Output[], failures: Diagnostic[]): Promise<string[]> {
    await this.early;
    const isScript = (path: string): boolean => !isDeclarationOutput(path);
    await this.emit(outputs.flatMap(({ path, source }) => (isScript(path) && source) || []));
    const texts = new Map(outputs.map(({ path, text }) => [path, text]));
    return outputs.flatMap((output) => {
      const { path, text, source, isWritten } = output;
      // A file with a compile error gets no JavaScript.
      if (source && isScript(path) && !('text' in source.expansion)) return [];
      const made =
        source && (isScript(path) ? this.scripts.get(path) : restoreTypes(output, source, texts));
      if (source && made === undefined) throw new Error(`inject.macro could not emit ${path}.`);
      if (!isWritten) failures.push(...put(path, made ?? text));
      return path;
    });
  }
}
