// SWC reads a JSX pragma from the comments above a statement, after it has dropped the imports of
// types. So where the macro's import held the pragma, an empty block takes its place.
import type * as t from '@babel/types';
import { types } from './babel-parts.js';
import { before, isWritten } from './splice/snapshot.js';
import type { Source } from './splice/source.js';

export function anchorPragmas(source: Source, program: t.Program): void {
  const [old] = before(program)?.body ?? [];
  const [first] = program.body;
  if (!old || program.body.includes(old)) return;
  const hasPragma = source
    .commentsIn(0, old.start ?? 0)
    .some(({ value }) => value.includes('@jsx'));
  const isRuntimeImport = first?.type === 'ImportDeclaration' && !isWritten(first);
  if (hasPragma && !isRuntimeImport) program.body.unshift(types.blockStatement([]));
}
