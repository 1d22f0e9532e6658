// Classic scripts share their top-level variables, so what is generated there must not meet what
// another script has.
import type * as t from '@babel/types';
import type { Analysis, Step } from '../analyze/index.js';
import { topLevelOf } from '../analyze/path.js';
import type { Types } from './build.js';

export function isModuleSyntax(node: t.Node): boolean {
  return /^(Import|Export)/.test(node.type);
}

export function isExports(t: Types, node: t.Node): boolean {
  return t.isIdentifier(node, { name: 'exports' }) || t.matchesPattern(node, 'module.exports');
}

/** `module.exports = a`, `exports.a = a` or TypeScript's `export = a`, which only CommonJS can run. */
export function setsExports(t: Types, statement: t.Statement): boolean {
  if (statement.type !== 'ExpressionStatement') return statement.type === 'TSExportAssignment';
  const { expression } = statement;
  const left = expression.type === 'AssignmentExpression' ? expression.left : undefined;
  return left?.type === 'MemberExpression' && (isExports(t, left) || isExports(t, left.object));
}

export function mayBeScript(t: Types, program: t.Program): boolean {
  return !program.body.some((each) => isModuleSyntax(each) || setsExports(t, each));
}

/**
 * A class or a live declaration at the top level may need variables beside it. No other
 * script can declare its name, so in a script each generated name ends with that: `_unit$Shape`.
 */
export function scriptMark(t: Types, { program, steps }: Analysis): string {
  const topLevelName = (step: Step): string | undefined => {
    const path = topLevelOf(step.kind === 'call' ? step.site.path : step.path);
    if (path.node.type === 'ClassDeclaration') return path.node.id?.name;
    const isLive = step.kind === 'live' && step.declarator.parent?.parent === program;
    return isLive ? step.names[0]?.id.name : undefined;
  };
  const name = steps.map(topLevelName).find(Boolean);
  return name && mayBeScript(t, program.node) ? `$${name}` : '';
}
