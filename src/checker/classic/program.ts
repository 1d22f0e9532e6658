// A program over virtual texts, whose diagnostics and output are those of the sources.
import type * as ts from 'typescript';
import type { ResolvedOptions } from '../../options.js';
import { Diagnostics, originalOf } from '../diagnostics.js';
import { isSourceFile, mentionsMacro, purposeOf, virtualFileOf } from '../files.js';
import { isExpansion } from '../output/twins.js';
import type { Phase } from '../placement.js';
import { macroOptions, type Request } from '../request.js';
import type { Purpose } from '../virtual/model.js';
import type * as Emit from './emit.js';
import { replacements, withText, type Compiler } from './source-files.js';

export type { Compiler };

/** A host may know that a file belongs to another project, whose options then hold for it. */
export interface Host extends ts.CompilerHost {
  optionsOfFile?(fileName: string): ts.CompilerOptions | undefined;
}

export interface ClassicRequest extends Request {
  /** A library bundler forces declarations out of a program, whatever its options say. */
  readonly forcesDeclarations?: boolean;
}

type Getter = (file?: ts.SourceFile, token?: ts.CancellationToken) => readonly ts.Diagnostic[];

/** Incremental builds ask for the two halves of the semantic diagnostics. */
const GETTERS: Record<string, [phase: Phase, addsCompileErrors?: true]> = {
  getSyntacticDiagnostics: ['syntactic'],
  getOptionsDiagnostics: ['other'],
  getSemanticDiagnostics: ['semantic', true],
  getBindAndCheckDiagnostics: ['semantic', true],
  getProgramDiagnostics: ['semantic'],
  getSuggestionDiagnostics: ['other'],
  getDeclarationDiagnostics: ['other'],
};

/** By `ts.ScriptKind`, for the scripts that vue-tsc and svelte-check make of components. */
const EXTENSIONS = ['', '.js', '.jsx', '.ts', '.tsx'];

/** A watching host hands out one object for as long as a file is unchanged, and so must this. */
const known = new WeakMap<ts.SourceFile, { key: string; shown: ts.SourceFile }>();

function replace(
  compiler: Compiler,
  file: ts.SourceFile & { scriptKind?: number; version?: string },
  settings: ts.ScriptTarget | ts.CreateSourceFileOptions,
  options: ResolvedOptions,
  purpose: Purpose,
): ts.SourceFile {
  const key = JSON.stringify([options, purpose, file.version]);
  const entry = known.get(file);
  if (entry?.key === key) return entry.shown;
  const name =
    file.fileName + (isSourceFile(file.fileName) ? '' : EXTENSIONS[file.scriptKind ?? 0]);
  const virtual = isSourceFile(name) && virtualFileOf(file.text, name, options, purpose);
  let shown: ts.SourceFile = file;
  if (virtual) {
    shown = withText(compiler, file, virtual.text, settings);
    // An incremental build does not compare the `plugins` of tsconfig.json.
    const suffix = options.overridable || options.globals.length > 0 ? JSON.stringify(options) : '';
    Object.assign(shown, { version: file.version && file.version + suffix });
    replacements.set(shown, { virtual, options, settings });
  }
  known.set(file, { key, shown });
  return shown;
}

/** Makes a stored diagnostic, whose place is already the source's, show the source's lines. */
export function restoreFile<Note extends ts.DiagnosticRelatedInformation>(note: Note): Note {
  const { file } = note;
  return file ? { ...note, file: originalOf(file, replacements.get(file)?.virtual) } : note;
}

function restoreDiagnostics(program: ts.Program, diagnostics: Diagnostics): void {
  const getters = program as unknown as Record<string, Getter>;
  const { isSourceOfProjectReferenceRedirect: isReferenced } = program as unknown as {
    isSourceOfProjectReferenceRedirect: (fileName: string) => boolean;
  };
  for (const [name, [phase, addsCompileErrors]] of Object.entries(GETTERS)) {
    const get = getters[name] as Getter;
    getters[name] = (file, token) => {
      const files = !addsCompileErrors ? [] : file ? [file] : program.getSourceFiles();
      const own = files.filter((each) => replacements.has(each) && !isReferenced(each.fileName));
      return [
        ...diagnostics.restore(
          get(file, token).filter((each) => !isExpansion(each.file)),
          phase,
        ),
        ...own.flatMap((each) => diagnostics.macroErrors(each)),
      ];
    };
  }
}

export function createVirtualProgram(
  compiler: Compiler,
  input: ts.CreateProgramOptions,
  request: ClassicRequest,
): ts.Program {
  const given: Host = input.host ?? compiler.createCompilerHost(input.options);
  const own = macroOptions(input.options.plugins, request);
  const purpose = request.forcesDeclarations ? 'declarations' : purposeOf(input.options);
  const show = (
    file: ts.SourceFile | undefined,
    settings: ts.ScriptTarget | ts.CreateSourceFileOptions,
  ): ts.SourceFile | undefined => {
    if (!file || file.isDeclarationFile || !mentionsMacro(file.text)) return file;
    const other = given.optionsOfFile?.(file.fileName);
    const options = other ? macroOptions(other.plugins, request) : own;
    return replace(compiler, file, settings, options, purpose);
  };
  // A watcher swaps its host's methods during a build, so they are inherited and not copied.
  const host = Object.create(given) as ts.CompilerHost;
  host.getSourceFile = (name, settings, ...rest) =>
    show(given.getSourceFile(name, settings, ...rest), settings);
  if (given.getSourceFileByPath !== undefined) {
    host.getSourceFileByPath = (name, path, settings, ...rest) =>
      show(given.getSourceFileByPath?.(name, path, settings, ...rest), settings);
  }

  const program = compiler.createProgram({ ...input, host });
  if (!program.getSourceFiles().some((file) => replacements.has(file))) return program;
  const diagnostics = new Diagnostics((fileName) => {
    const file = program.getSourceFile(fileName);
    return file && replacements.get(file)?.virtual;
  });
  restoreDiagnostics(program, diagnostics);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it loads Babel's parser
  const { restoreEmit } = require('./emit.js') as typeof Emit;
  restoreEmit(compiler, program, given, diagnostics);
  return program;
}
