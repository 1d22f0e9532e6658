// `tsc --noEmit` on TypeScript 5.9 and 6, which run in this process.
import { resolve } from 'node:path';
import type * as ts from 'typescript';
import { Diagnostics } from '../diagnostics.js';
import { isSourceFile, virtualFileOf } from '../files.js';
import type { VirtualFile } from '../virtual/model.js';
import { findInput, isPretty, macroOptions, type Outcome, type Request } from './request.js';

/** The parts of tsc's own driver that both versions export, but do not declare. */
interface Driver {
  convertToOptionsWithAbsolutePaths(
    options: ts.CompilerOptions,
    toAbsolute: (path: string) => string,
  ): ts.CompilerOptions;
  changeCompilerHostLikeToUseCache(host: ts.CompilerHost, toKey: (path: string) => string): void;
  createDiagnosticReporter(system: ts.System, pretty?: boolean): ts.DiagnosticReporter;
  emitFilesAndReportErrorsAndGetExitStatus(
    program: ts.Program,
    report: ts.DiagnosticReporter,
    write: (line: string) => void,
    summarize?: (count: number, files: unknown) => void,
  ): number;
  getErrorSummaryText(count: number, files: unknown, newLine: string, system: ts.System): string;
}

export type Classic = typeof ts & Driver;

function createProgram(ts: Classic, config: ts.ParsedCommandLine, request: Request): ts.Program {
  const { fileNames: rootNames, options, projectReferences } = config;
  const macro = macroOptions(options.plugins, request);
  const virtualFiles = new Map<string, VirtualFile>();
  const host = ts.createCompilerHost(options);
  const keyOf = (fileName: string): string => host.getCanonicalFileName(resolve(fileName));
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.writeFile = () => {};
  host.readFile = (fileName) => {
    const source = ts.sys.readFile(fileName);
    const virtual = source && isSourceFile(fileName) && virtualFileOf(source, fileName, macro);
    if (!virtual) return source;
    virtualFiles.set(keyOf(fileName), virtual);
    return virtual.text;
  };
  ts.changeCompilerHostLikeToUseCache(host, keyOf);

  const configFileParsingDiagnostics = ts.getConfigFileParsingDiagnostics(config);
  const program = ts.createProgram({
    rootNames,
    options,
    projectReferences,
    host,
    configFileParsingDiagnostics,
  });
  const diagnostics = new Diagnostics((fileName) => virtualFiles.get(keyOf(fileName)));
  return {
    ...program,
    getSyntacticDiagnostics: () =>
      diagnostics.restore(program.getSyntacticDiagnostics(), 'syntactic'),
    getOptionsDiagnostics: () => diagnostics.restore(program.getOptionsDiagnostics(), 'other'),
    getSemanticDiagnostics: () => [
      ...diagnostics.restore(program.getSemanticDiagnostics(), 'semantic'),
      ...program.getSourceFiles().flatMap((file) => diagnostics.macroErrors(file)),
    ],
    getDeclarationDiagnostics: () =>
      diagnostics.restore(program.getDeclarationDiagnostics(), 'other'),
    // With noEmit, all that is left to emit is the state of an incremental build.
    emit: () => ({ emitSkipped: false, diagnostics: [] }),
  };
}

export function checkClassic(ts: Classic, request: Request): Outcome {
  const { sys } = ts;
  const isFive = ts.version.startsWith('5.');
  const commandLine = ts.parseCommandLine(request.args, (path) => sys.readFile(path));
  const { locale } = commandLine.options;
  if (locale) ts.validateLocaleAndSetLanguage(locale, sys, commandLine.errors);
  const input = findInput(commandLine, isFive);
  if (!input) return { leftToTsc: true };

  const toAbsolute = (path: string): string => resolve(path).replaceAll('\\', '/');
  const options = ts.convertToOptionsWithAbsolutePaths(commandLine.options, toAbsolute);
  const host = { ...sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const config = input.config
    ? ts.getParsedCommandLineOfConfigFile(toAbsolute(input.config), options, host)
    : { ...commandLine, options };
  if (!config) return { leftToTsc: true };

  const pretty = isPretty(config.options.pretty, !isFive);
  const summarize = (count: number, files: unknown): void =>
    sys.write(ts.getErrorSummaryText(count, files, sys.newLine, sys));
  const status = ts.emitFilesAndReportErrorsAndGetExitStatus(
    createProgram(ts, config, request),
    ts.createDiagnosticReporter(sys, pretty),
    (line) => sys.write(line + sys.newLine),
    pretty ? summarize : undefined,
  );
  return { status };
}
