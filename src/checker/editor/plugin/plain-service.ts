import type * as ts from 'typescript';
import type { VirtualFiles } from '../../diagnostics.js';

/**
 * A service that sees one file at a time as the user wrote it, and no other. It answers all that
 * needs no types: syntax errors, formatting, folding, the outline. Call the result before each use.
 */
export function createPlainService(
  typescript: typeof ts,
  host: ts.LanguageServiceHost,
  files: VirtualFiles,
): (fileName: string) => ts.LanguageService {
  let current = '';
  const readFile = (fileName: string): string | undefined =>
    fileName === current ? files(fileName)?.source : undefined;
  const service = typescript.createLanguageService({
    getCompilationSettings: () => ({
      ...host.getCompilationSettings(),
      noResolve: true,
      noLib: true,
      types: [],
    }),
    getScriptFileNames: () => [current],
    getScriptVersion: (fileName) => host.getScriptVersion(fileName),
    getScriptKind: host.getScriptKind?.bind(host),
    getScriptSnapshot: (fileName) => {
      const text = readFile(fileName);
      return text === undefined ? undefined : typescript.ScriptSnapshot.fromString(text);
    },
    getCurrentDirectory: () => host.getCurrentDirectory(),
    getDefaultLibFileName: (options) => host.getDefaultLibFileName(options),
    useCaseSensitiveFileNames: host.useCaseSensitiveFileNames?.bind(host),
    fileExists: (fileName) => fileName === current,
    readFile,
  });
  return (fileName) => {
    current = fileName;
    return service;
  };
}
