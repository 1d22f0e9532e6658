//   parameters()         ->   { item, size }
//   assignParameters()   ->   this.item = item; this.#size = size;
//
// A parameter that is shadowed there is read through `const _item = () => item` at the top of its
// function, so that none of the user's variables has to be renamed.
import type * as t from '@babel/types';
import type { Parameter, ParametersStep } from '../analyze/index.js';
import { parentOf } from '../analyze/path.js';
import { withWrappers } from '../analyze/syntax.js';
import { at, declare, member, property } from './build.js';
import type { Context } from './context.js';
import { supplant } from './edits.js';

function read(cx: Context, { node }: ParametersStep['owner'], parameter: Parameter): t.Expression {
  const { t } = cx;
  const variable = t.identifier(parameter.name);
  if (!parameter.shadowed) return variable;
  const getter = (): t.Identifier => cx.temp(parameter, parameter.name);
  cx.edits.prependToBody(
    node,
    declare(cx, 'const', getter(), t.arrowFunctionExpression([], variable)),
  );
  return t.callExpression(getter(), []);
}

export function expandParameters(cx: Context, step: ParametersStep): void {
  const { t } = cx;
  const { path, owner, parameters } = step;
  if (step.macro === 'parameters') {
    const properties = parameters.map((each) => property(cx, each.name, read(cx, owner, each)));
    return supplant(t, path, t.objectExpression(properties));
  }
  const assignments = parameters.map((each) => {
    const field = each.isPrivate
      ? t.memberExpression(t.thisExpression(), t.privateName(t.identifier(each.name)))
      : member(cx, t.thisExpression(), each.name);
    const assignment = t.assignmentExpression('=', field, read(cx, owner, each));
    return at(path.node, t.expressionStatement(assignment));
  });
  cx.edits.splice(parentOf(withWrappers(path)), assignments);
}
