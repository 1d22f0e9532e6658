// The same transform from text to text. It edits in place: all but the macro's sites keeps its bytes.
import type * as t from '@babel/types';
import { analyze } from '../analyze/index.js';
import { contains } from '../analyze/search.js';
import { expand } from '../expand/index.js';
import { formatMessage, isStackOverflow } from '../language/messages.js';
import { MODULE } from '../language/words.js';
import type { ResolvedOptions } from '../options.js';
import { codeFrameColumns, remapping, types } from './babel-parts.js';
import { parseSource } from './parse.js';
import { anchorPragmas } from './pragmas.js';
import { separateServerExports } from './server-exports.js';
import { mappingsOf, type Piece } from './splice/mappings.js';
import { piecesOf } from './splice/output.js';
import { print } from './splice/print.js';
import { before, takeSnapshot, type Written } from './splice/snapshot.js';
import { Source } from './splice/source.js';

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
  file?: string;
}

export interface Compiled {
  readonly code: string;
  /** Made when it is first read. */
  readonly map: SourceMap;
}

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
    return parseSource(code, filename, {
      attachComment: false,
      createParenthesizedExpressions: true,
    });
  } catch (error) {
    const { loc, message } = error as Error & { loc?: { line: number; column: number } };
    if (!loc) throw error;
    throw new SourceError(message.replace(/ \(\d+:\d+\)$/, ''), code, filename, loc);
  }
}

/** Whether the scope has to be written before the target: see `KeepsOrder`. */
function keepsOrder(source: Source, call: t.CallExpression): boolean {
  const [start, end] = [call.start ?? 0, call.end ?? 0];
  const scope = before(call)?.arguments[0] as Written;
  const target = before(call)?.arguments.at(-1) as Written;
  if (source.breaksLine(scope.start, scope.end)) return true;
  if (source.commentsIn(start, target.start).length > 0) return true;
  return source.breaksLine(scope.end, end) && contains(types.VISITOR_KEYS, scope, types.isFunction);
}

interface Edited {
  readonly source: Source;
  readonly pieces: Piece[];
}

function edit(code: string, filename: string, options: ResolvedOptions): Edited | undefined {
  const { program, comments } = parseOrExplain(code, filename);
  const analysis = analyze(program, options, types.VISITOR_KEYS, code);
  const [error] = analysis.errors;
  if (error?.node.loc) throw new SourceError(error.message, code, filename, error.node.loc.start);
  if (analysis.imports.length + analysis.steps.length === 0) return undefined;

  const source = new Source(code, comments ?? []);
  takeSnapshot(analysis);
  expand(analysis, options, types, (call) => keepsOrder(source, call));
  anchorPragmas(source, program);
  separateServerExports(program, code);
  return { source, pieces: piecesOf(source, print(source, program)) };
}

function editOrExplain(
  code: string,
  filename: string,
  options: ResolvedOptions,
): Edited | undefined {
  try {
    return edit(code, filename, options);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    // The frame ends at the macro's import, since the deep line may be a very long one.
    const start = code.slice(0, code.indexOf(MODULE) + MODULE.length + 2);
    const place = { line: start.split('\n').length, column: 0 };
    throw new SourceError(formatMessage('too-deep').message, start, filename, place);
  }
}

function mapOf({ source, pieces }: Edited, filename: string, earlier?: object): SourceMap {
  const mappings = mappingsOf(source.text, pieces, source.comments);
  const map = {
    version: 3,
    sources: [filename],
    sourcesContent: [source.text],
    names: [],
    mappings,
  };
  return earlier ? ({ ...remapping([map, earlier], () => null) } as SourceMap) : map;
}

/** Returns nothing when the file does not use the macro. */
export function compile(
  source: string,
  filename: string,
  options: ResolvedOptions,
  inputSourceMap?: object,
): Compiled | undefined {
  if (!source.includes(MODULE)) return undefined;
  const mark = source.startsWith('\uFEFF') ? '\uFEFF' : '';
  const edited = editOrExplain(source.slice(mark.length), filename, options);
  let map: SourceMap | undefined;
  return (
    edited && {
      code: edited.pieces.reduce((code, { text }) => code + text, mark),
      get map(): SourceMap {
        return (map ??= mapOf(edited, filename, inputSourceMap));
      },
    }
  );
}
