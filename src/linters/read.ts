// The compiler's analysis of the file being linted. Its offsets are ESLint's, since both count
// in the same text, which has no byte order mark.
import type * as t from '@babel/types';
import type { Rule, SourceCode } from 'eslint';
import { analyze, type Analysis } from '../analyze/index.js';
import { MODULE } from '../language/words.js';
import { resolveOptions } from '../options.js';

/** The syntax error of a file that ESLint's parser reads and the compiler's does not. */
export interface Unreadable {
  readonly reason: string;
  readonly offset: number;
}

/** By the tree, since oxlint has one `SourceCode` for all files. */
const readings = new WeakMap<SourceCode['ast'], Analysis | Unreadable | undefined>();

function mayImportMacro({ ast, scopeManager }: SourceCode): boolean {
  // JSON, CSS and Markdown have no scopes.
  if (!scopeManager) return false;
  return ast.tokens.some(({ value }) => value.slice(1, -1) === MODULE);
}

export function readText(
  text: string,
  filename: string,
  settings?: unknown,
): Analysis | Unreadable {
  const options = resolveOptions(settings);
  // Loaded late, so that a run over files without the macro does not pay for a second parser.
  /* eslint-disable @typescript-eslint/no-require-imports */
  const { parseSource } =
    require('../text-route/parse.js') as typeof import('../text-route/parse.js');
  const { types } =
    require('../text-route/babel-parts.js') as typeof import('../text-route/babel-parts.js');
  /* eslint-enable @typescript-eslint/no-require-imports */

  let unreadable: Unreadable | undefined;
  // The user's parser may allow types in a file of any name.
  for (const name of [filename, `${filename}.tsx`]) {
    let file: t.File;
    try {
      file = parseSource(text, name, { errorRecovery: true });
    } catch (error) {
      const { message, pos = 0 } = error as Error & { pos?: number };
      unreadable ??= { reason: message.replace(/\.? \(\d+:\d+\)$/, ''), offset: pos };
      continue;
    }
    return analyze(file.program, options, types.VISITOR_KEYS);
  }
  return unreadable as Unreadable;
}

/** Analyses a file once for all rules. Returns nothing when it does not use the macro. */
export function read(context: Rule.RuleContext): Analysis | Unreadable | undefined {
  const { sourceCode, filename, settings } = context;
  // The text comes first: oxlint builds a file's tree and scopes only when a rule asks for them.
  if (!sourceCode.text.includes(MODULE)) return undefined;
  if (!readings.has(sourceCode.ast)) {
    const reading = mayImportMacro(sourceCode)
      ? readText(sourceCode.text, filename, settings['inject'])
      : undefined;
    readings.set(sourceCode.ast, reading);
  }
  return readings.get(sourceCode.ast);
}

export function rangeOf({ start, end }: t.Node): [number, number] {
  return [start ?? 0, end ?? 0];
}
