// The same transform from text to text. Types, JSX and other decorators stay for the host.
import type { GeneratorResult } from '@babel/generator';
import type * as t from '@babel/types';
import { analyze } from '../analyze/index.js';
import { expand } from '../expand/index.js';
import { MODULE } from '../language/words.js';
import type { ResolvedOptions } from '../options.js';
import { codeFrameColumns, generate, types } from './babel-parts.js';
import { parseSource } from './parse.js';
import { separateServerExports } from './server-exports.js';

export type Compiled = Pick<GeneratorResult, 'code' | 'map'>;

/** A syntax error or a compile error. Its message has the place and a code frame. */
export class SourceError extends Error {
  /** The line counts from 1 and the column from 0, as in Babel and Rollup. */
  readonly loc: { file: string; line: number; column: number };

  constructor(
    readonly reason: string,
    code: string,
    file: string,
    { line, column }: { line: number; column: number },
  ) {
    const frame = codeFrameColumns(code, { start: { line, column: column + 1 } });
    super(`${file}:${line}:${column + 1}: ${reason}\n${frame}`);
    this.name = 'MacroError';
    this.loc = { file, line, column };
  }
}

function parseOrExplain(code: string, filename: string): t.File {
  try {
    return parseSource(code, filename);
  } catch (error) {
    const { loc, message } = error as Error & { loc?: { line: number; column: number } };
    if (!loc) throw error;
    throw new SourceError(message.replace(/ \(\d+:\d+\)$/, ''), code, filename, loc);
  }
}

function isModuleSyntax(node: t.Node): boolean {
  return types.isImportOrExportDeclaration(node);
}

/** Returns nothing when the file does not use the macro. */
export function compile(
  source: string,
  filename: string,
  options: ResolvedOptions,
  inputSourceMap?: object,
): Compiled | undefined {
  if (!source.includes(MODULE)) return undefined;
  const code = source.replace(/^\uFEFF/, '');
  const file = parseOrExplain(code, filename);
  const { program } = file;
  const analysis = analyze(program, options, types.VISITOR_KEYS, code);
  const [error] = analysis.errors;
  if (error?.node.loc) throw new SourceError(error.message, code, filename, error.node.loc.start);
  if (analysis.imports.length + analysis.steps.length === 0) return undefined;

  const wasModule = program.body.some(isModuleSyntax);
  expand(analysis, options, types);
  separateServerExports(program, analysis.takenNames);
  // Bundlers take a file with no import or export for a sloppy script.
  if (wasModule && !program.body.some(isModuleSyntax)) {
    program.body.push(types.exportNamedDeclaration());
  }
  const settings = { sourceMaps: true, sourceFileName: filename, compact: false, inputSourceMap };
  return generate(file, settings, code);
}
