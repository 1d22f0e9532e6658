// `tsc --noEmit` on TypeScript 7, which runs in a process of its own and asks this one for files.
import { existsSync, readFileSync } from 'node:fs';
import type { VirtualFiles } from '../diagnostics.js';
import { isSourceFile, PLUGIN, virtualFileOf } from '../files.js';
import type { VirtualFile } from '../virtual/model.js';
import type { Api, Config, Diagnostic, Native, Program } from './native-api.js';
import { macroErrors, restore, summaryOf } from './native-report.js';
import { findInput, isPretty, macroOptions, type Outcome, type Request } from './request.js';

/** Supplies a file's text, or nothing to let TypeScript read the file. */
type Reader = (fileName: string) => string | undefined;

interface Session {
  readonly api: Api;
  read?: Reader;
}

function readText(fileName: string): string {
  if (!existsSync(fileName)) return '';
  const bytes = readFileSync(fileName);
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return new TextDecoder(encoding).decode(bytes);
}

function connect({ API, serverFS: { useOS, noop } }: Native): Session {
  const asked = ['directoryExists', 'fileExists', 'getAccessibleEntries', 'realpath', 'stat'];
  const fs = {
    ...Object.fromEntries(asked.map((name) => [name, useOS])),
    readFile: (fileName: string) => session.read?.(fileName) ?? useOS,
    writeFile: noop,
    removeFile: noop,
  };
  const session: Session = { api: new API({ cwd: process.cwd(), fs }) };
  return session;
}

/**
 * TypeScript 7 keeps only the name of a plugin's entry. To learn which file of an `extends` chain
 * the entry is in, the chain is read with each file's name in the place of the plugin's.
 */
function readPlugins(session: Session, config: string): unknown {
  const files = new Set<string>();
  session.read = (fileName) => {
    files.add(fileName);
    return (
      readText(fileName).replaceAll(`"${PLUGIN}"`, () => JSON.stringify(fileName)) || undefined
    );
  };
  const plugins = session.api.parseConfigFile(config).options.plugins as
    { name: string }[] | undefined;
  session.read = undefined;
  const holder = plugins?.find(({ name }) => files.has(name));
  const json = holder && session.api.readConfigFile(holder.name).config;
  return (json as { compilerOptions?: { plugins?: unknown } } | undefined)?.compilerOptions
    ?.plugins;
}

/** Like tsc, stops after the first phase that finds anything. */
function diagnose(program: Program, options: Config['options'], files: VirtualFiles): Diagnostic[] {
  const phases = [
    () => restore(program.getSyntacticDiagnostics(), files, 'syntactic'),
    () => restore(program.getGlobalDiagnostics(), files, 'other'),
    () => [
      ...restore(program.getSemanticDiagnostics(), files, 'semantic'),
      ...program.getGlobalDiagnostics(),
      ...program.getSourceFileNames().flatMap((fileName) => macroErrors(fileName, files)),
    ],
    () =>
      options.declaration || options.composite
        ? restore(program.getDeclarationDiagnostics(), files, 'other')
        : [],
  ];
  for (const phase of phases) {
    const found = phase();
    if (found.length > 0) return found;
  }
  return [];
}

function check(native: Native, session: Session, request: Request): Outcome {
  const { api } = session;
  const commandLine = api.parseCommandLine(request.args);
  const input = findInput(commandLine, false);
  if (!input) return { leftToTsc: true };
  const config = input.config ? api.parseConfigFile(input.config) : commandLine;
  const options = { ...config.options, ...commandLine.options };
  const macro = macroOptions(input.config && readPlugins(session, input.config), request);

  const virtualFiles = new Map<string, VirtualFile>();
  session.read = (fileName) => {
    const virtual = isSourceFile(fileName) && virtualFileOf(readText(fileName), fileName, macro);
    if (!virtual) return undefined;
    virtualFiles.set(fileName, virtual);
    return virtual.text;
  };
  const { fileNames, projectReferences } = config;
  // tsc reads the output of referenced projects, where the API would read their sources.
  const asTsc = { ...options, disableSourceOfProjectReferenceRedirect: true };
  const program = api.createProgram(fileNames, asTsc, { projectReferences });
  // With these, tsc checks no types either, and only it knows their places in the config file.
  if (options.listFilesOnly || program.getProgramDiagnostics().length > 0) {
    return { leftToTsc: true, isIncremental: Boolean(options.incremental || options.composite) };
  }

  const found = diagnose(program, options, (fileName) => virtualFiles.get(fileName));
  const diagnostics = native.sortAndDeduplicateDiagnostics([...config.errors, ...found]);
  const pretty = isPretty(options.pretty, true);
  const format = pretty ? 'formatDiagnosticsWithColorAndContext' : 'formatDiagnostics';
  const lines = diagnostics.map((each) => native[format]([each], api) + (pretty ? '\n' : ''));
  if (options.listFiles) lines.push(...program.getSourceFileNames().map((name) => `${name}\n`));
  process.stdout.write(lines.join('') + (pretty ? summaryOf(diagnostics) : ''));
  return { status: diagnostics.length > 0 ? 2 : 0 };
}

export function checkNative(native: Native, request: Request): Outcome {
  const session = connect(native);
  try {
    return check(native, session, request);
  } finally {
    session.api.close();
  }
}
