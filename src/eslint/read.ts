// The compiler's analysis of the file being linted. Its offsets are ESLint's, since both count
// in the same text, which has no byte order mark.
import type * as t from '@babel/types';
import type { Rule, SourceCode } from 'eslint';
import { analyze, type Analysis, type ScopeSite } from '../analyze/index.js';
import { MODULE } from '../language/words.js';
import { resolveOptions } from '../options.js';

/** The syntax error of a file that ESLint's parser reads and the compiler's does not. */
export interface Unreadable {
  readonly reason: string;
  readonly offset: number;
}

const readings = new WeakMap<SourceCode, Analysis | Unreadable | undefined>();

function mayImportMacro({ text, ast, scopeManager }: SourceCode): boolean {
  // JSON, CSS and Markdown have no scopes.
  if (!scopeManager || !text.includes(MODULE)) return false;
  return ast.tokens.some(({ value }) => value.slice(1, -1) === MODULE);
}

function readAnew({ sourceCode, filename, settings }: Rule.RuleContext): Analysis | Unreadable {
  const options = resolveOptions(settings['inject']);
  // Loaded late, so that a run over files without the macro does not pay for a second parser.
  /* eslint-disable @typescript-eslint/no-require-imports */
  const { parseSource } =
    require('../standalone/parse.js') as typeof import('../standalone/parse.js');
  const { types } =
    require('../standalone/babel-parts.js') as typeof import('../standalone/babel-parts.js');
  /* eslint-enable @typescript-eslint/no-require-imports */

  let unreadable: Unreadable | undefined;
  // The user's parser may allow types in a file of any name.
  for (const name of [filename, `${filename}.tsx`]) {
    let file: t.File;
    try {
      file = parseSource(sourceCode.text, name, { errorRecovery: true });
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
  const { sourceCode } = context;
  if (!readings.has(sourceCode)) {
    readings.set(sourceCode, mayImportMacro(sourceCode) ? readAnew(context) : undefined);
  }
  return readings.get(sourceCode);
}

/** The calls and decorators that give names to a target, each after those inside it. */
export function sitesOf({ steps }: Analysis): ScopeSite[] {
  return steps.flatMap((step) => {
    if (step.kind === 'class') return step.sites.toReversed();
    return step.kind === 'call' ? [step.site] : [];
  });
}

export function rangeOf({ start, end }: t.Node): [number, number] {
  return [start ?? 0, end ?? 0];
}
