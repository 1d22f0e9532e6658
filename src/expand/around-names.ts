// The statements with which `run` takes its names from the scope:
//
//   let { db } = _readable(_scope);
//   ({ db } = _confirm({ db }, db === {}.db, _scope));
//
// This runs on every call. A name that the scope lacks reads the same as on an empty object, so the
// full check, which the engine cannot specialise for each wrapper, is almost always skipped. The
// helpers make that choice, since a branch here would count in the user's coverage.
import type * as t from '@babel/types';
import type { Wrapping } from '../analyze/index.js';
import { OBJECT_PROTOTYPE_KEYS } from '../language/words.js';
import { declare, member, pattern, property, strings } from './build.js';
import type { Context } from './context.js';
import { checked } from './scope.js';

const MAX_QUICK_CHECKS = 16;

/** A name, and its variable. */
type Entry = [string, t.Identifier];

/** The parameter of a wrapping's `run`. */
export function scopeOf(cx: Context, wrapping: Wrapping): t.Identifier {
  return cx.temp(wrapping, 'scope');
}

/** The scopes in which to look for an inferred name, innermost first. */
function scopesOf(cx: Context, wrapping: Wrapping | undefined): t.Identifier[] {
  return wrapping ? [scopeOf(cx, wrapping), ...scopesOf(cx, wrapping.outer)] : [];
}

function takeQuickly(cx: Context, wrapping: Wrapping, entries: () => Entry[]): t.Statement[] {
  const { t, runtime } = cx;
  const { path, source } = wrapping.site;
  const values = t.objectExpression(entries().map(([name, id]) => property(cx, name, id)));
  const doubts = entries()
    .map(([name, id]) => t.binaryExpression('===', id, member(cx, t.objectExpression([]), name)))
    .reduce((left, right) => t.binaryExpression('|', left, right));
  const inferred = source === 'inferred' ? [t.booleanLiteral(true)] : [];
  const sure = runtime.call('confirm', path, [values, doubts, scopeOf(cx, wrapping), ...inferred]);
  const readable = runtime.call('readable', path, [scopeOf(cx, wrapping)]);
  return [
    declare(cx, 'let', pattern(cx, entries()), readable),
    t.expressionStatement(t.assignmentExpression('=', pattern(cx, entries()), sure)),
  ];
}

export function takeNames(cx: Context, wrapping: Wrapping): t.Statement[] {
  const { t } = cx;
  const { site, used, outer } = wrapping;
  const names = [...(site.source === 'list' ? site.names.keys() : used)];
  if (names.length === 0) return [];
  // A listed name that the body does not use may be shadowed, as by a parameter.
  const variables = names.map(
    (name) => [name, used.has(name) ? name : cx.temps.unique(name)] as const,
  );
  const entries = (): Entry[] =>
    variables.map(([name, variable]) => [name, t.identifier(variable)]);
  const isPlain = !outer && !names.some((name) => OBJECT_PROTOTYPE_KEYS.has(name));
  if (isPlain && names.length <= MAX_QUICK_CHECKS) return takeQuickly(cx, wrapping, entries);
  const value =
    site.source === 'list'
      ? checked(cx, site, scopeOf(cx, wrapping), names)
      : cx.runtime.call('gather', site.path, [
          strings(cx, names),
          t.arrayExpression(scopesOf(cx, wrapping)),
        ]);
  return [declare(cx, 'let', pattern(cx, entries()), value)];
}
