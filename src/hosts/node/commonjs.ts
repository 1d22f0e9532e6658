// `require`, on a Node without `registerHooks` or beside a loader in `require.extensions`.
import Module from 'node:module';
import type { ResolvedOptions } from '../../options.js';
import { isScript, withoutQuery, type Expand } from '../shared/register/expand.js';
import { readWritten, serveExpanded } from '../shared/register/reads.js';
import { MENTION } from '../shared/source.js';
import { hookTsNode } from './load.js';

type Compile = (this: Loading, source: string, ...rest: unknown[]) => unknown;

interface Loading {
  load: (this: Loading, filename: string, ...rest: unknown[]) => unknown;
  _compile?: Compile;
}

/** Other loaders wrap `module._compile` as they go. This stays outside all of their wrappers. */
function beforeCompile(module: Loading, change: (source: string) => string): void {
  let latest = module._compile!;
  Object.defineProperty(module, '_compile', {
    configurable: true,
    get(): Compile {
      const compile = latest;
      return function (source, ...rest) {
        return compile.call(this, change(source), ...rest);
      };
    },
    set: (compile: Compile) => (latest = compile),
  });
}

export function hookCommonJs(expand: Expand, options: () => ResolvedOptions): void {
  const prototype = Module.prototype as unknown as Loading;
  const { load } = prototype;
  prototype.load = function (filename, ...rest) {
    const file = withoutQuery(filename);
    if (!isScript(file)) return load.call(this, filename, ...rest);
    hookTsNode(expand, options);
    const stopServing = serveExpanded(file);
    // An imported file is not read again: Node kept its text from finding its exports.
    beforeCompile(this, (source) => {
      stopServing();
      const isWritten = MENTION.test(source) && source === (readWritten(file) ?? source);
      return isWritten ? expand(source, file) : source;
    });
    try {
      return load.call(this, filename, ...rest);
    } finally {
      stopServing();
      delete this._compile;
    }
  };
}
