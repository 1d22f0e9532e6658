// The transform inside a running Babel, which both Babel entries share.
import type * as Babel from '@babel/core';
import { analyze } from './analyze/index.js';
import { expand } from './expand/index.js';
import { MODULE } from './language/words.js';
import type { ResolvedOptions } from './options.js';

export type BabelApi = Pick<typeof Babel, 'types'>;

/**
 * Whether anything can still look at Babel's scopes: another plugin that is not only syntax, another
 * macro, or a caller that takes the tree. Renewing them costs twice the rest of the transform.
 */
function isObserved({ opts, code }: Babel.BabelFile): boolean {
  const plugins = (opts.plugins ?? []) as {
    visitor: object;
    options: object;
    pre?: unknown;
    post?: unknown;
  }[];
  const active = plugins.filter(
    ({ visitor, pre, post }) =>
      pre || post || Object.keys(visitor).some((key) => !key.startsWith('_')),
  );
  return (
    opts.ast === true ||
    !!opts.presets?.length ||
    active.length !== 1 ||
    active.some(({ options }) => 'isMacrosName' in options) ||
    !code ||
    /(?<!['"]inject)[./]macro/.test(code)
  );
}

export function transform(
  { types }: BabelApi,
  file: Babel.BabelFile,
  options: ResolvedOptions,
): void {
  // A tree that was passed in may come without its text.
  if (file.code && !file.code.includes(MODULE)) return;
  const program = file.path;
  const analysis = analyze(program.node, options, types.VISITOR_KEYS, file.code);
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
  if (isObserved(file)) program.scope.crawl();
  // Otherwise, as during a crawl, each new closure is spared a crawl of its own.
  else Object.assign(program.scope, { crawling: true });
}
