// Most top-level statements of a file do not mention a macro, and need no walk. Only the text
// route can tell by the text: in Babel, an earlier plugin may have changed the tree.
import type * as t from '@babel/types';
import { MODULE } from '../language/words.js';
import type { State } from './state.js';

/** What may be spelt like a generated name. */
const UNDERSCORED = /_[\p{ID_Continue}$]*/gu;
const GENERATED = /(?:_|mock|use)[\p{ID_Continue}$]*/giu;

/** Says whether a top-level statement can be passed over, and if so notes the names in it. */
export function skip(state: State, { start, end }: t.Node, text: string): boolean {
  if (typeof start !== 'number' || typeof end !== 'number') return false;
  const source = text.slice(start, end);
  // An escape can spell any name.
  if ([MODULE, '\\u', ...state.macroNames].some((word) => source.includes(word))) return false;
  for (const name of source.match(source.includes('$') ? GENERATED : UNDERSCORED) ?? [])
    state.noteName(name);
  return true;
}
