// The transform inside a running Babel, which both Babel entries share.
import type * as Babel from '@babel/core';
import { analyze } from './analyze/index.js';
import { expand } from './expand/index.js';
import { MODULE } from './language/words.js';
import type { ResolvedOptions } from './options.js';

export type BabelApi = Pick<typeof Babel, 'types'>;

export function transform(
  { types }: BabelApi,
  file: Babel.BabelFile,
  options: ResolvedOptions,
): void {
  // A tree that was passed in may come without its text.
  if (file.code && !file.code.includes(MODULE)) return;
  const program = file.path;
  const analysis = analyze(program.node, options, types.VISITOR_KEYS);
  const [error] = analysis.errors;
  if (error) {
    const thrown = file.hub.buildError(error.node, error.message, SyntaxError);
    const { line, column = 0 } = error.node.loc?.start ?? {};
    // babel-plugin-macros passes an error of this name on unchanged.
    throw Object.assign(thrown, {
      name: 'MacroError',
      macroCode: error.code,
      loc: { line, column },
    });
  }
  if (analysis.imports.length + analysis.steps.length === 0) return;
  expand(analysis, options, types);
  // Later plugins ask Babel's scopes which variable a name means, and which imports are used.
  program.scope.crawl();
}
