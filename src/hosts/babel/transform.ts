// The transform inside a running Babel, which both Babel entries share.
import type * as Babel from '@babel/core';
import type * as t from '@babel/types';
import { analyze, statementsOf, type CompileError } from '../../analyze/index.js';
import { importsMacro } from '../../analyze/imports.js';
import { contains } from '../../analyze/search.js';
import { expand } from '../../expand/index.js';
import { formatMessage, isStackOverflow } from '../../language/messages.js';
import { MODULE } from '../../language/words.js';
import type { ResolvedOptions } from '../../options.js';
import { fillPlaces } from './places.js';
import { updateScopes } from './scopes.js';

export type BabelApi = Pick<typeof Babel, 'types'>;

function namesModule(node: t.Node): boolean {
  if (node.type === 'TemplateElement') return node.value.cooked === MODULE;
  return node.type === 'StringLiteral' && node.value === MODULE;
}

function located(file: Babel.BabelFile, { node, code, message }: CompileError): Error {
  const { line, column = 0 } = node.loc?.start ?? {};
  // babel-plugin-macros passes an error of this name on unchanged.
  return Object.assign(file.hub.buildError(node, message, SyntaxError), {
    name: 'MacroError',
    macroCode: code,
    loc: { line, column },
  });
}

export function transform(
  { types }: BabelApi,
  file: Babel.BabelFile,
  options: ResolvedOptions,
): void {
  const program = file.path.node;
  const mention =
    program.body.find(importsMacro) ??
    program.body.find((each) => contains(types.VISITOR_KEYS, each, namesModule));
  if (!mention) return;
  try {
    const analysis = analyze(program, options, types.VISITOR_KEYS);
    const [error] = analysis.errors;
    if (error) throw located(file, error);
    if (analysis.imports.length + analysis.steps.length === 0) return;
    const involved = statementsOf(analysis);
    const untouched = new Set<t.Node>(program.body.filter((each) => !involved.has(each)));
    expand(analysis, options, types);
    const changed = program.body.filter((each) => !untouched.has(each));
    fillPlaces(types.VISITOR_KEYS, [...program.directives, ...changed], mention);
    updateScopes(file.path, untouched, analysis, types.VISITOR_KEYS);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw located(file, { ...formatMessage('too-deep'), node: mention });
  }
}
