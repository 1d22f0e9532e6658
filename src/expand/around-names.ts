// The statements with which `run` takes its names from the scope, which has to have them:
//
//   let db = _inferred("db", _scope, _objectOf(_scope).db, {}.db);
//   let { db } = _gather(["db"], [_scope2, _scope]);
//
// The first is for a few names from one wrapper. A name that the scope lacks reads the same as on an
// empty object, and only then does the helper look further. With both reads written out here, a call
// takes a tenth of the time. A default in a pattern would count as a branch in the user's coverage.
import type * as t from '@babel/types';
import type { Wrapping } from '../analyze/index.js';
import { OBJECT_PROTOTYPE_KEYS } from '../language/words.js';
import { declare, member, pattern, strings } from './build.js';
import type { Context } from './context.js';
import { checked } from './scope.js';

const MAX_SPELT_OUT = 16;

/** The parameter of a wrapping's `run`. */
export function scopeOf(cx: Context, wrapping: Wrapping): t.Identifier {
  return cx.temp(wrapping, 'scope');
}

/** The scopes in which to look for an inferred name, innermost first. */
function scopesOf(cx: Context, wrapping: Wrapping | undefined): t.Identifier[] {
  return wrapping ? [scopeOf(cx, wrapping), ...scopesOf(cx, wrapping.outer)] : [];
}

export function takeNames(cx: Context, wrapping: Wrapping): t.Statement[] {
  const { t, runtime } = cx;
  const { site, used, outer } = wrapping;
  const isListed = site.source === 'list';
  const names = [...(isListed ? site.names.keys() : used)];
  // A listed name that the body does not use may be shadowed, as by a parameter.
  const entries = names.map((name): [string, t.Identifier] => [
    name,
    t.identifier(used.has(name) ? name : cx.temps.unique(name)),
  ]);
  const isPlain = !outer && !names.some((name) => OBJECT_PROTOTYPE_KEYS.has(name));
  if (names.length === 0 || (isPlain && names.length <= MAX_SPELT_OUT)) {
    return entries.map(([name, variable]) => {
      const scope = runtime.call('objectOf', site.path, [scopeOf(cx, wrapping)]);
      const reads = [scope, t.objectExpression([])].map((from) => member(cx, from, name));
      const args = [t.stringLiteral(name), scopeOf(cx, wrapping), ...reads];
      const value = runtime.call(isListed ? 'listed' : 'inferred', site.path, args);
      return declare(cx, 'let', variable, value);
    });
  }
  const value = isListed
    ? checked(cx, site, scopeOf(cx, wrapping), names)
    : runtime.call('gather', site.path, [
        strings(cx, names),
        t.arrayExpression(scopesOf(cx, wrapping)),
      ]);
  return [declare(cx, 'let', pattern(cx, entries), value)];
}
