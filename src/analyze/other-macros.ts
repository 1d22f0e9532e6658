// Which variables stand for another macro.
import type * as t from '@babel/types';
import { MODULE } from '../language/words.js';
import { nameOf } from './search.js';
import type { Variable } from './scope.js';
import type { State } from './state.js';
import { boundBy, isHookCall, stringOf } from './syntax.js';

const MACRO_MODULE = /[./]macro(\.c?js)?$/;

export function isOtherMacro(source: string | undefined): boolean {
  return source !== MODULE && MACRO_MODULE.test(source ?? '');
}

/** Marks what a declarator requires from a macro, or gets from its hook, as in `{ t } = useLingui()`. */
export function bindOtherMacro(
  { place: { scope } }: State,
  { id, init }: t.VariableDeclarator,
): void {
  if (init?.type !== 'CallExpression') return;
  const callee = nameOf(init.callee) ?? '';
  const isRequired = callee === 'require' && isOtherMacro(stringOf(init.arguments[0]));
  const isGiven = isHookCall(init) && (scope.lookup(callee) as Variable | undefined)?.isOtherMacro;
  if (!isRequired && !isGiven) return;
  for (const { name } of boundBy(id)) (scope.lookup(name) as Variable).isOtherMacro = true;
}
