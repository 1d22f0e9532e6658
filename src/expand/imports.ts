import type * as t from '@babel/types';
import { parentOf } from '../analyze/path.js';
import type { Context } from './context.js';
import { replace } from './edits.js';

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

/** Detaches the comments above a first import, where tools look for pragmas such as `@jsx`. */
export function takeHeader({ analysis }: Context): t.Comment[] {
  const [first] = analysis.program.node.body;
  if (first?.type !== 'ImportDeclaration') return [];
  const header = first.leadingComments ?? [];
  first.leadingComments = null;
  return header;
}

/** Puts the header and the helpers' import first. Babel keeps directives apart, above them. */
export function startFile({ analysis, runtime, t }: Context, header: t.Comment[]): void {
  const program = analysis.program.node;
  const asModule = analysis.imports.some(({ node }) => node.type === 'ImportDeclaration');
  const statement = runtime.statement(asModule);
  if (statement) program.body.unshift(statement);
  const [first] = program.body;
  if (header.length > 0) t.addComments(first ?? program, first ? 'leading' : 'inner', header);
}
