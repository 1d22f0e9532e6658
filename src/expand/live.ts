//   let { x, vx: speed } = inject.live(state)   ->   let _scope = _checkNames(state, ["x", "vx"])
import type * as t from '@babel/types';
import type { LiveStep, Reference } from '../analyze/index.js';
import { isIdentifierName } from '../language/words.js';
import { member, strings } from './build.js';
import type { Context } from './context.js';
import { supplant } from './edits.js';
import type { OtherMacros } from './other-macros.js';
import { redirect } from './references.js';
import { holderHint } from './scope.js';

function holderOf(cx: Context, step: LiveStep): t.Identifier {
  return cx.temp(step, holderHint(step.names.map(({ id }) => id.name)));
}

export function rewriteLiveUses(cx: Context, step: LiveStep, others: OtherMacros): void {
  const { t } = cx;
  const holder = holderOf(cx, step).name;
  const extras: t.VariableDeclarator[] = [];
  for (const { key, id, references } of step.names) {
    // The name stays declared where its absence would let a function of that name hoist.
    if (cx.analysis.blockFunctions.has(id.name)) {
      extras.push(t.variableDeclarator(t.identifier(id.name), t.nullLiteral()));
    }
    // A tag cannot hold `_scope["a-b"]`, so it reads `_tag.Name` from an object with a getter.
    const isStuck = ({ node }: Reference): boolean =>
      node.type === 'JSXIdentifier' && !isIdentifierName(key);
    redirect(
      cx,
      references.filter((each) => !isStuck(each)),
      holder,
      key,
      others,
    );
    if (!references.some(isStuck)) continue;
    redirect(cx, references.filter(isStuck), cx.temp(id, 'tag').name, id.name);
    const body = t.blockStatement([t.returnStatement(member(cx, t.identifier(holder), key))]);
    const getter = t.objectMethod('get', t.identifier(id.name), [], body);
    extras.push(t.variableDeclarator(cx.temp(id, 'tag'), t.objectExpression([getter])));
  }
  if (extras.length > 0) cx.edits.splice(step.declarator, [step.declarator.node, ...extras]);
}

export function expandLiveDeclaration(cx: Context, step: LiveStep): void {
  const { path, declarator, names } = step;
  const keys = strings(cx, [...new Set(names.map(({ key }) => key))]);
  declarator.node.id = holderOf(cx, step);
  supplant(
    cx.t,
    path,
    cx.runtime.call('checkNames', path, [path.node.arguments[0] as t.Expression, keys]),
  );
}
