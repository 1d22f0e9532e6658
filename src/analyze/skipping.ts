// Most top-level statements of a file do not mention a macro, and need no walk. Only the text
// route can tell by the text: in Babel, an earlier plugin may have changed the tree.
import type * as t from '@babel/types';
import { MODULE } from '../language/words.js';
import type { State } from './state.js';

/** Says whether a top-level statement can be passed over, and if so keeps its text. */
export function skip(state: State, { start, end }: t.Node, text: string): boolean {
  if (typeof start !== 'number' || typeof end !== 'number') return false;
  const source = text.slice(start, end);
  // An escape can spell any name.
  if (source.includes(MODULE) || source.includes('\\u')) return false;
  for (const name of state.macroNames) if (source.includes(name)) return false;
  state.result.skipped.push(source);
  return true;
}
