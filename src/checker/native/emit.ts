// The outputs of files that use the macro. JavaScript never comes from a virtual text, but from the expansion.
import { posix } from 'node:path';
import type * as Declarations from '../output/declarations.js';
import type * as SourceMaps from '../output/source-maps.js';
import { MARK } from '../virtual/model.js';
import type { EmitOutput } from './installed.js';
import { readText } from '../paths.js';
import type { Project } from './project.js';
import type { Source, Sources } from './sources.js';

export interface Output {
  readonly path: string;
  readonly text: string;
  /** If it was made from a virtual text. */
  readonly source?: Source | undefined;
  /** Whether TypeScript has written it itself. */
  readonly isWritten?: boolean;
}

const DECLARATIONS = /\.d\.([^/.]+\.)?[cm]?ts(\.map)?$/;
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
  return (path) => (DECLARATIONS.test(path) ? types : scripts).get(keyOf(path));
}

/** In a compiler of its own, which is never shown a virtual text, so none can reach its output. */
function emitExpanded({ task, parsed }: Project, wanted: readonly Source[]): EmitOutput {
  const files = Object.fromEntries(
    wanted.flatMap(({ path, expansion }) => ('text' in expansion ? [[path, expansion.text]] : [])),
  ) as Record<string, string>;
  const { options, fileNames: rootFiles, projectReferences } = parsed;
  const compilerOptions = {
    ...options,
    noCheck: true,
    disableSourceOfProjectReferenceRedirect: true,
  };
  const input = {
    createPrograms: [{ rootFiles, compilerOptions, options: { projectReferences } }],
    fileSystem: { kind: 'layer', files },
  };
  return task.ts.ask(undefined, (api) => {
    const [opened] = api.createSnapshot(input).getProjects();
    if (!opened) throw new Error('TypeScript did not make a program.');
    return opened.program.getJavaScriptEmit(Object.keys(files));
  });
}

function restoreTypes(
  { path, text }: Output,
  source: Source,
  all: readonly Output[],
): string | Buffer {
  if (!path.endsWith('.map')) {
    source.marked = text.includes(MARK) ? text : undefined;
    const restored = source.marked ? declarations().restoreDeclarations(text) : text;
    return source.bytes ? declarations().withBytesOf(source.bytes, restored) : restored;
  }
  // Declarations that have not changed are not emitted again.
  const types = path.slice(0, -'.map'.length);
  const given =
    all.find((each) => each.path === types)?.text ?? source.marked ?? readText(types) ?? '';
  return sourceMaps().editMapFile(text, (map) =>
    declarations().restoreDeclarationMap(map, given.replace(/^\uFEFF/, ''), [source.virtual]),
  );
}

/** A file with a compile error gets no JavaScript. */
function restoreScript(
  path: string,
  source: Source,
  made: EmitOutput,
): string | Buffer | undefined {
  const { expansion } = source;
  if (!('text' in expansion)) return undefined;
  const text = made.outputFiles.get(path)?.text;
  if (text === undefined) throw new Error(`inject.macro could not emit ${path}.`);
  const { editInlineMap, editMapFile, retrace } = sourceMaps();
  const isMap = path.endsWith('.map');
  const script = (isMap ? editMapFile : editInlineMap)(text, (map) => retrace(map, [expansion]));
  if (isMap || !source.bytes) return script;
  return Buffer.from(script.replace(/^\uFEFF/, '\xEF\xBB\xBF'), 'latin1');
}

/** Gives what to write for each of the outputs, with maps that lead to the sources. */
export function finisher(
  project: Project,
  outputs: readonly Output[],
): (output: Output) => string | Buffer | undefined {
  const scripts = outputs.flatMap(({ path, source }) => (!DECLARATIONS.test(path) && source) || []);
  let made: EmitOutput | undefined;
  return (output) => {
    const { path, text, source } = output;
    if (!source) return text;
    if (DECLARATIONS.test(path)) return restoreTypes(output, source, outputs);
    return restoreScript(path, source, (made ??= emitExpanded(project, scripts)));
  };
}
