// The statements with which `run` takes its names from the scope:
//
//   let { db } = _scope || {};
//   if (typeof _scope !== "object" || db === {}.db) _checkNames(_scope, ["db"]);
//
// This runs on every call. A name that the scope lacks reads the same as on an empty object, so
// the full check, which the engine cannot specialise for each wrapper, is almost always skipped. Nor is
// any other helper called, since a CommonJS import is a slow getter.
import type * as t from '@babel/types';
import type { Wrapping } from '../analyze/index.js';
import { OBJECT_PROTOTYPE_KEYS } from '../language/words.js';
import { declare, member, pattern } from './build.js';
import type { Context } from './context.js';
import { checked } from './scope.js';

const MAX_QUICK_CHECKS = 16;

export function takeNames(cx: Context, { site, used }: Wrapping, scope: string): t.Statement[] {
  const { t } = cx;
  const names = [...(site.source === 'list' ? site.names.keys() : used)];
  if (names.length === 0) return [];
  // A listed name that the body does not use may be shadowed, as by a parameter.
  const variables = names.map((name) => [name, used.has(name) ? name : cx.unique(name)] as const);
  const id = pattern(
    cx,
    variables.map(([name, variable]) => [name, t.identifier(variable)]),
  );
  const check = checked(cx, site, t.identifier(scope), names);
  if (names.length > MAX_QUICK_CHECKS || names.some((name) => OBJECT_PROTOTYPE_KEYS.has(name))) {
    return [declare(cx, 'let', id, check)];
  }
  const type = t.unaryExpression('typeof', t.identifier(scope));
  const isOther = t.binaryExpression('!==', type, t.stringLiteral('object'));
  const mayBeMissing = variables
    .map(([name, variable]): t.Expression => {
      const absent = member(cx, t.objectExpression([]), name);
      return t.binaryExpression('===', t.identifier(variable), absent);
    })
    .reduce((left, right) => t.logicalExpression('||', left, right), isOther);
  return [
    declare(cx, 'let', id, t.logicalExpression('||', t.identifier(scope), t.objectExpression([]))),
    t.ifStatement(mayBeMissing, t.expressionStatement(check)),
  ];
}
