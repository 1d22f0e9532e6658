// In a "use server" file, Next.js 14 takes the outermost function of an exported declaration for
// the action, and after expansion that is the closure. A list of exports has no such trouble.
import type * as t from '@babel/types';
import { unwrap } from '../analyze/syntax.js';
import { types } from './babel-parts.js';

function isCall(node: t.Node | null | undefined): node is t.Expression {
  return !!node && unwrap(node).type === 'CallExpression';
}

function split(statement: t.Statement, unusedName: string): t.Statement[] {
  const exportOf = (local: string, exported = local): t.ExportSpecifier =>
    types.exportSpecifier(types.identifier(local), types.identifier(exported));
  if (statement.type === 'ExportDefaultDeclaration' && isCall(statement.declaration)) {
    const value = types.variableDeclarator(types.identifier(unusedName), statement.declaration);
    const list = types.exportNamedDeclaration(null, [exportOf(unusedName, 'default')]);
    return [types.variableDeclaration('const', [value]), list];
  }
  const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : null;
  if (declaration?.type !== 'VariableDeclaration') return [statement];
  if (!declaration.declarations.some(({ init }) => isCall(init))) return [statement];
  const names = Object.keys(types.getOuterBindingIdentifiers(declaration));
  return [
    declaration,
    types.exportNamedDeclaration(
      null,
      names.map((name) => exportOf(name)),
    ),
  ];
}

export function separateServerExports(program: t.Program, text: string): void {
  if (!program.directives.some(({ value }) => value.value === 'use server')) return;
  let unusedName = '_action';
  while (text.includes(unusedName)) unusedName += '_';
  program.body = program.body.flatMap((statement) => split(statement, unusedName));
}
