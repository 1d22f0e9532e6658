import type * as ts from 'typescript';
import type { ResolvedOptions } from '../../options.js';
import type { VirtualFile } from '../virtual/model.js';

/** The compiler's own functions, before any is wrapped. */
export type Compiler = Pick<typeof ts, 'createCompilerHost' | 'createSourceFile'> & {
  createProgram(input: ts.CreateProgramOptions): ts.Program;
};

export interface Replacement {
  readonly virtual: VirtualFile;
  readonly options: ResolvedOptions;
  /** What the host was asked to parse the file with. */
  readonly settings: ts.ScriptTarget | ts.CreateSourceFileOptions;
}

/** The parsed files whose text is a virtual one. */
export const replacements = new WeakMap<ts.SourceFile, Replacement>();

export function withText(
  compiler: Compiler,
  { fileName, scriptKind }: ts.SourceFile & { scriptKind?: ts.ScriptKind },
  text: string,
  settings: Replacement['settings'],
): ts.SourceFile {
  return compiler.createSourceFile(fileName, text, settings, true, scriptKind);
}
