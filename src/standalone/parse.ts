import type { ParserOptions, ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import { parse } from './babel-parts.js';

const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'exportDefaultFrom',
  'sourcePhaseImports',
];

function languageOf(filename: string): ParserPlugin[] {
  if (/\.[cm]?ts$/.test(filename)) return ['typescript'];
  return filename.endsWith('.tsx') ? ['typescript', 'jsx'] : ['jsx'];
}

/**
 * Parses JavaScript or TypeScript, by the file's extension, with JSX and either kind of decorator.
 * Throws Babel's `SyntaxError`. Checks that the host makes anyway are left to it.
 */
export function parseSource(code: string, filename: string, options: ParserOptions = {}): t.File {
  const attempt = (decorators: ParserPlugin): t.File =>
    parse(code, {
      sourceType: /\.m[jt]s$/.test(filename) ? 'module' : 'unambiguous',
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      plugins: [...languageOf(filename), decorators, ...PROPOSALS],
      ...options,
    });
  // Only the legacy syntax has parameter decorators, and only the standard one `export @a class`.
  try {
    return attempt('decorators');
  } catch (standardError) {
    try {
      return attempt('decorators-legacy');
    } catch (legacyError) {
      const reached = (error: unknown): number => (error as { pos?: number }).pos ?? 0;
      throw reached(legacyError) > reached(standardError) ? legacyError : standardError;
    }
  }
}
