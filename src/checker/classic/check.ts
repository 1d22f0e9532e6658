// `inject-macro check` on TypeScript 5.9 and 6: each project in turn, after those that it references.
// As in an editor, their sources stand in for their declaration files, so nothing has to be built.
import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type * as ts from 'typescript';
import { UsageError } from '../usage-error.js';
import { isPretty, NOTHING_TO_CHECK, type Request } from '../request.js';
import type { Host } from './program.js';

/** The parts of tsc's own driver that both versions export, but do not declare. */
interface Driver {
  convertToOptionsWithAbsolutePaths(
    options: ts.CompilerOptions,
    toAbsolute: (path: string) => string,
  ): ts.CompilerOptions;
  createDiagnosticReporter(system: ts.System, pretty?: boolean): ts.DiagnosticReporter;
  emitFilesAndReportErrorsAndGetExitStatus(
    program: ts.Program,
    report: ts.DiagnosticReporter,
    write: (line: string) => void,
    summarize?: (count: number, files: unknown[]) => void,
  ): number;
  getErrorSummaryText(count: number, files: unknown[], newLine: string, system: ts.System): string;
}

export type Classic = typeof ts & Driver;

function toAbsolute(path: string): string {
  return resolve(path).replaceAll('\\', '/');
}

/** What tsc would check, if anything: a config file, or the files on the command line. */
function findInput(
  ts: Classic,
  { fileNames, errors, options }: ts.ParsedCommandLine,
): { config: string | undefined } | undefined {
  const informs = ['version', 'all', 'help', 'showConfig'].some((flag) => options[flag]);
  if (informs || errors.length > 0) return undefined;
  if (options.project !== undefined) {
    const path = resolve(options.project);
    const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
    const config = isFolder ? join(path, 'tsconfig.json') : path;
    return fileNames.length === 0 && existsSync(config) ? { config } : undefined;
  }
  const config = ts.findConfigFile(toAbsolute('.'), existsSync);
  if (fileNames.length === 0) return config ? { config } : undefined;
  const takesFiles = !config || ts.version.startsWith('5.') || options.ignoreConfig;
  return takesFiles ? { config: undefined } : undefined;
}

/** A missing one is left to the project that references it, which reports that. */
function readProjects(
  ts: Classic,
  config: string,
  flags: ts.CompilerOptions,
): ts.ParsedCommandLine[] {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const seen = new Set<string>();
  const visit = (path: string): ts.ParsedCommandLine[] => {
    if (seen.has(path)) return [];
    seen.add(path);
    const project = ts.getParsedCommandLineOfConfigFile(path, flags, host);
    const references = (project?.projectReferences ?? []).map(ts.resolveProjectReferencePath);
    return project ? [...references.flatMap(visit), project] : [];
  };
  return visit(toAbsolute(config));
}

function createProgram(
  ts: Classic,
  project: ts.ParsedCommandLine,
  owners: ReadonlyMap<string, ts.CompilerOptions>,
): ts.Program {
  const { fileNames: rootNames, projectReferences, options } = project;
  options.noCheck = false;
  options.disableSourceOfProjectReferenceRedirect = false;
  const host: Host = Object.assign(ts.createCompilerHost(options), {
    // With `noEmit` that could only be a .tsbuildinfo.
    writeFile: () => {},
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    useSourceOfProjectReferenceRedirect: () => true,
    optionsOfFile: (fileName: string) => owners.get(fileName),
  });
  const configFileParsingDiagnostics = ts.getConfigFileParsingDiagnostics(project);
  const input = { rootNames, options, projectReferences, host, configFileParsingDiagnostics };
  return ts.createProgram(input);
}

/** Returns nothing for a command line that gets no types checked. tsc has the right words for that. */
export function checkClassic(ts: Classic, request: Request): number | undefined {
  const { sys } = ts;
  const commandLine = ts.parseCommandLine([...request.args, '--noEmit'], (path) =>
    sys.readFile(path),
  );
  const { locale } = commandLine.options;
  if (locale) ts.validateLocaleAndSetLanguage(locale, sys, commandLine.errors);
  const input = findInput(ts, commandLine);
  if (!input) return undefined;
  const options = ts.convertToOptionsWithAbsolutePaths(commandLine.options, toAbsolute);
  const projects = input.config
    ? readProjects(ts, input.config, options)
    : [{ ...commandLine, options }];
  if (projects.length === 0) return undefined;

  const pretty = isPretty(projects.at(-1)?.options.pretty, ts.version);
  const owners = new Map<string, ts.CompilerOptions>();
  const errors = { count: 0, files: [] as unknown[] };
  let status = 0;
  for (const project of projects) {
    for (const fileName of project.fileNames) owners.set(fileName, project.options);
    const failure = ts.emitFilesAndReportErrorsAndGetExitStatus(
      createProgram(ts, project, owners),
      ts.createDiagnosticReporter(sys, pretty),
      (line) => sys.write(line + sys.newLine),
      (count, files) => {
        errors.count += count;
        errors.files.push(...files);
      },
    );
    status = Math.max(status, failure);
  }
  if (pretty) sys.write(ts.getErrorSummaryText(errors.count, errors.files, sys.newLine, sys));
  if (status === 0 && owners.size === 0) throw new UsageError(NOTHING_TO_CHECK);
  return status;
}
