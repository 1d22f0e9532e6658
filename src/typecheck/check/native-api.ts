// What the checker uses of `typescript/sync` and `typescript/fs` in TypeScript 7.1.

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Diagnostic {
  readonly fileName?: string | undefined;
  readonly pos: number;
  readonly end: number;
  readonly startPosition?: Position;
  readonly endPosition?: Position;
  readonly sourceLines?: readonly { line: number; text: string }[];
  readonly code: number;
  readonly category: number;
  readonly text: string;
  readonly messageChain?: readonly Diagnostic[] | undefined;
  readonly relatedInformation?: readonly Diagnostic[] | undefined;
}

export interface Config {
  readonly fileNames: readonly string[];
  readonly options: Record<string, unknown>;
  readonly projectReferences?: readonly unknown[];
  readonly errors: readonly Diagnostic[];
}

type Phase = 'Syntactic' | 'Program' | 'Global' | 'Semantic' | 'Declaration';

export type Program = Record<`get${Phase}Diagnostics`, () => readonly Diagnostic[]> & {
  getSourceFileNames(): readonly string[];
};

export interface Api {
  parseCommandLine(args: readonly string[]): Config;
  parseConfigFile(file: string): Config;
  readConfigFile(file: string): { config?: unknown };
  createProgram(files: readonly string[], options: object, more: object): Program;
  close(): void;
}

export interface Native {
  readonly API: new (options: { cwd: string; fs?: Record<string, unknown> }) => Api;
  readonly serverFS: { readonly useOS: symbol; readonly noop: symbol };
  formatDiagnostics(diagnostics: readonly Diagnostic[], host: Api): string;
  formatDiagnosticsWithColorAndContext(diagnostics: readonly Diagnostic[], host: Api): string;
  sortAndDeduplicateDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[];
}
