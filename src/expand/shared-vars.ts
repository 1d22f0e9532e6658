// `var x` beside a parameter `x` is one variable, but would be a second one once the body has moved
// into `run`. So `var x = 1` becomes `x = 1`, and `var x` goes to the part that owns it.
import type * as t from '@babel/types';
import type { SharedVar } from '../analyze/index.js';
import { untyped } from './build.js';
import type { Context } from './context.js';
import { replace, supplant } from './edits.js';

type AssignmentTarget = t.ArrayPattern | t.Identifier | t.ObjectPattern;

function targetOf({ id }: t.VariableDeclarator): AssignmentTarget {
  return untyped(id as AssignmentTarget);
}

function toAssignments({ t, edits }: Context, { path }: SharedVar): void {
  const { declarations } = path.node;
  edits.settle(declarations);
  if (path.key === 'left') return replace(path, targetOf(declarations[0] as t.VariableDeclarator));
  const assignments = declarations.flatMap((each) =>
    each.init ? [t.assignmentExpression('=', targetOf(each), each.init)] : [],
  );
  const all = assignments.length > 1 ? t.sequenceExpression(assignments) : assignments[0];
  if (path.key === 'init') replace(path, all ?? null);
  else supplant(t, path, all ? t.expressionStatement(all) : t.emptyStatement());
}

/** Returns what gives the `var` statement, if any, that a part has to start with. */
export function shareVars(cx: Context, shared: SharedVar[]): (part: number) => t.Statement[] {
  const { t } = cx;
  for (const each of shared) toAssignments(cx, each);
  const homes = [...new Map(shared.flatMap((each) => [...each.homes]))];
  return (part) => {
    const declarators = homes
      .filter(([, home]) => home === part)
      .map(([name]) => t.variableDeclarator(t.identifier(name)));
    return declarators.length > 0 ? [t.variableDeclaration('var', declarators)] : [];
  };
}
