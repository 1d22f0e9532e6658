// Most top-level statements of a file do not mention a macro, and need no walk.
import type * as t from '@babel/types';
import { MODULE } from '../language/words.js';
import { importsMacro } from './imports.js';
import type { State } from './state.js';

/** Whether the tree's positions can be trusted to point into the text. */
export function matchesText({ body }: t.Program, text: string): boolean {
  return body.some(
    (node) =>
      (importsMacro(node) || node.type === 'VariableDeclaration') &&
      text.slice(node.start ?? 0, node.end ?? 0).includes(MODULE),
  );
}

/** Says whether a top-level statement can be passed over, and if so notes the names in it. */
export function skip(state: State, { start, end }: t.Node, text: string): boolean {
  if (typeof start !== 'number' || typeof end !== 'number') return false;
  const source = text.slice(start, end);
  // An escape can spell any name.
  if ([MODULE, '\\u', ...state.macroNames].some((word) => source.includes(word))) return false;
  for (const name of source.match(/_[\p{ID_Continue}$]*/gu) ?? []) state.noteName(name);
  return true;
}
