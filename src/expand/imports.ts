// The start of the file: the macro's imports go, and the runtime's comes.
import type * as t from '@babel/types';
import { parentOf } from '../analyze/path.js';
import { contains } from '../analyze/search.js';
import type { Context } from './context.js';
import { replace } from './edits.js';
import { isExports, isModuleSyntax, setsExports } from './scripts.js';

/** What tools look for at the top of a file. */
const PRAGMA =
  /^[!/]|@(jsx|flow|noflow|ts-(no)?check|\w+-environment|refresh|licen[cs]e|preserve|file|format|generated)|eslint-disable\s|ignore file|copyright|spdx/i;

/** Removes the macro's imports and requires. */
export function removeImports({ analysis, edits }: Context): void {
  const removed = new Set<t.Node>(analysis.imports.map(({ node }) => node));
  for (const path of analysis.imports) {
    const parent = parentOf(path);
    const isLast =
      parent.node.type === 'VariableDeclaration' &&
      parent.node.declarations.every((declarator) => removed.has(declarator));
    if (!isLast) edits.splice(path, []);
    else if (parent.key === 'init') replace(parent, null);
    else edits.splice(parent, []);
  }
}

/** How many of the comments above a first statement belong to the file, and have to stay on top. */
export function headerLength(first: t.Node, comments: readonly t.Comment[]): number {
  if (first.type === 'ImportDeclaration' || ('source' in first && first.source))
    return comments.length;
  return comments.findLastIndex(({ value }) => PRAGMA.test(value)) + 1;
}

/** Detaches those comments. */
export function takeHeader({ analysis }: Context): t.Comment[] {
  const [first] = analysis.program.node.body;
  const comments = first?.leadingComments ?? [];
  if (!first || comments.length === 0) return [];
  const length = headerLength(first, comments);
  first.leadingComments = comments.slice(length);
  return comments.slice(0, length);
}

/** Bundlers take a file with no import or export for a sloppy script, and refuse one with both kinds. */
function keepStrict(cx: Context, program: t.Program): void {
  const { t } = cx;
  const isCommonJs = (node: t.Node): boolean =>
    node.type === 'TSExportAssignment' || isExports(t, node);
  if (!contains(t.VISITOR_KEYS, program, isCommonJs)) {
    program.body.unshift(t.exportNamedDeclaration());
  } else if (!program.directives.some(({ value }) => value.value === 'use strict')) {
    program.directives.push(t.directive(t.directiveLiteral('use strict')));
  }
}

/** Puts the header and the helpers' import first. Babel keeps directives apart, above them. */
export function startFile(cx: Context, header: t.Comment[]): void {
  const { analysis, runtime, t } = cx;
  const program = analysis.program.node;
  const wasModule = analysis.imports.some(({ node }) => node.type === 'ImportDeclaration');
  const isCommonJs =
    !program.body.some(isModuleSyntax) && program.body.some((each) => setsExports(t, each));
  // So that a fake that needs the option can tell that it is on.
  const hasNames = analysis.steps.some(({ kind }) => kind !== 'parameters' && kind !== 'live');
  if (cx.options.overridable && hasNames) {
    const call = runtime.call('allowFakes', analysis.program, []);
    // It stands for the macro's import, and not for the whole program.
    program.body.unshift(t.expressionStatement(Object.assign(call, { loc: null })));
  }
  const statement = runtime.statement(wasModule && !isCommonJs);
  if (statement) program.body.unshift(statement);
  if (wasModule && !program.body.some(isModuleSyntax)) keepStrict(cx, program);
  const [first] = program.body;
  if (header.length > 0) t.addComments(first ?? program, first ? 'leading' : 'inner', header);
}
