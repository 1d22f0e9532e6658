// What is written for a program. JavaScript never comes from a virtual text, but from the expansion.
import type * as Declarations from '../output/declarations.js';
import type * as SourceMaps from '../output/source-maps.js';
import { MARK } from '../virtual/model.js';
import type { Diagnostic, EmitOutput, Program } from './installed.js';
import type { Project } from './project.js';
import type { Sources } from './sources.js';

export interface Output {
  readonly path: string;
  readonly text: string;
  readonly source: string;
}

export interface Emitted {
  readonly outputs: readonly Output[];
  readonly diagnostics: readonly Diagnostic[];
  readonly isSkipped: boolean;
}

const DECLARATIONS = /\.d\.([^/.]+\.)?[cm]?ts(\.map)?$/;

/* eslint-disable @typescript-eslint/no-require-imports -- they load Babel's parser */
const declarations = (): typeof Declarations =>
  require('../output/declarations.js') as typeof Declarations;
const sourceMaps = (): typeof SourceMaps =>
  require('../output/source-maps.js') as typeof SourceMaps;
/* eslint-enable @typescript-eslint/no-require-imports */

/** A compiler of its own, which is never shown a virtual text, so none can reach its output. */
function emitExpanded(project: Project, sources: Sources, files: readonly string[]): EmitOutput {
  const standIn = project.standIn({ noCheck: true, disableSourceOfProjectReferenceRedirect: true });
  return project.inSession(
    standIn,
    (session) => session.open(standIn.path).getJavaScriptEmit(files),
    { textOf: (path) => sources.showExpanded(path) },
  );
}

/** From 7.1 on. The JavaScript of the files that use the macro is made again, from their expansions. */
export function emitInMemory(project: Project, program: Program, sources: Sources): Emitted {
  const { outputFiles, diagnostics, emitSkipped } = program.emitToString();
  const all = [...outputFiles].map(([path, { text, sourceFileName: source }]) => {
    if (source === undefined) throw new Error(`TypeScript did not say what ${path} was made from.`);
    return { path, text, source };
  });
  const isVirtual = ({ path, source }: Output): boolean =>
    !DECLARATIONS.test(path) && sources.virtualOf(source) !== undefined;
  const files = [...new Set(all.filter(isVirtual).map(({ source }) => source))];
  const expanded = files.length > 0 ? emitExpanded(project, sources, files) : undefined;
  const outputs = all.map((output) => {
    const text = isVirtual(output) ? expanded?.outputFiles.get(output.path)?.text : output.text;
    if (text === undefined) throw new Error(`inject.macro could not emit ${output.path}.`);
    return { ...output, text };
  });
  return { outputs, diagnostics, isSkipped: emitSkipped };
}

function restoreText(
  output: Output,
  all: ReadonlyMap<string, Output>,
  sources: Sources,
): string | undefined {
  const { path, text, source } = output;
  const virtual = sources.virtualOf(source);
  const isMap = path.endsWith('.map');
  if (!virtual) return text;
  if (!DECLARATIONS.test(path)) {
    const expansion = sources.expansionOf(source);
    if (!expansion || !('text' in expansion)) return undefined;
    const { editInlineMap, editMapFile, retrace } = sourceMaps();
    return (isMap ? editMapFile : editInlineMap)(text, (map) => retrace(map, [expansion]));
  }
  if (!isMap) return text.includes(MARK) ? declarations().restoreDeclarations(text) : text;
  const given = all.get(path.slice(0, -'.map'.length))?.text ?? '';
  return sourceMaps().editMapFile(text, (map) =>
    declarations().restoreDeclarationMap(map, given.replace(/^\uFEFF/, ''), [virtual]),
  );
}

/** In tsc's order, with maps that lead to the sources. A file with a compile error gets no JavaScript. */
export function restoreOutputs(
  outputs: readonly Output[],
  files: readonly string[],
  sources: Sources,
): Output[] {
  const all = new Map(outputs.map((output) => [output.path, output]));
  const places = new Map(files.map((file, index) => [file, index]));
  const rank = ({ path, source }: Output): number =>
    4 * (places.get(source) ?? files.length) +
    2 * Number(DECLARATIONS.test(path)) +
    Number(!path.endsWith('.map'));
  return outputs
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((output) => {
      const text = restoreText(output, all, sources);
      return text === undefined ? [] : [{ ...output, text }];
    });
}
