// The plugin behind the webpack and Rspack entries, and `withInject`.
import { MODULE } from '../../language/words.js';
import type { ResolvedOptions } from '../../options.js';
import { checkModules, noteModules, noteWritten, watchDeclarations } from '../libraries/watch.js';
import { cacheKey } from '../shared/cache-key.js';
import { notExpanded, userError } from '../shared/errors.js';
import type { WebpackPlugin } from '../shared/plugin-types.js';
import { isSource } from './run-loader.js';
import { MDX, SCRIPT } from '../shared/source.js';

interface Hook<Argument = void> {
  tap(name: string, callback: (argument: Argument) => void): void;
}

interface Request {
  request: string;
  contextInfo: { issuer: string };
}

interface Compilation {
  fileDependencies: Iterable<string>;
  errors: unknown[];
  assets: object;
  options: { plugins: ({ options?: { typescript?: { mode?: string } } } | undefined)[] };
}

interface Compiler {
  options: { module: { rules: unknown[] } };
  hooks: {
    afterPlugins: Hook;
    finishMake: Hook;
    afterCompile: Hook<Compilation>;
    normalModuleFactory: Hook<{ hooks: { beforeResolve: Hook<Request> } }>;
  };
}

const SKIPPED =
  'Either another loader added the import, or the file was asked for with "-!" or "!!", which turn ' +
  'off the loader of the macro. Move that code to a module that is imported in the usual way.';

function refuseSurvivor({ request, contextInfo }: Request): void {
  if (request !== MODULE) return;
  const { issuer } = contextInfo;
  const message = notExpanded(issuer, SCRIPT.test(issuer) ? SKIPPED : undefined);
  // Rspack prints the stack in place of the message.
  throw Object.assign(userError(message), { stack: message });
}

/** Rslib would not wait for the process that writes its declarations after a thrown error. */
function checkDeclarations({ fileDependencies, assets, options, errors }: Compilation): void {
  // That is how fork-ts-checker-webpack-plugin is told to write them.
  const hasWriter = options.plugins.some((each) =>
    /^write(-dts|-references)?$/.test(each?.options?.typescript?.mode ?? ''),
  );
  try {
    if (hasWriter) checkModules(fileDependencies, false);
    noteModules(fileDependencies);
    noteWritten(Object.keys(assets));
  } catch (error) {
    errors.push(error);
  }
}

/** `mayUseMacro` spares a file the loader. */
export function webpackPlugin(
  options: ResolvedOptions,
  mayUseMacro: (file: string) => boolean = () => true,
): WebpackPlugin {
  watchDeclarations(options);
  // The disk cache knows a loader's options only by their `ident`.
  const ident = `${MODULE}-${cacheKey(options)}`;
  const use = [{ loader: require.resolve('./loader.js'), options, ident }];
  return {
    apply(host) {
      const compiler = host as Compiler;
      // Loaders run from last to first, so this waits until other plugins have added their rules.
      compiler.hooks.afterPlugins.tap(MODULE, () => {
        compiler.options.module.rules = [
          ...compiler.options.module.rules,
          { enforce: 'post', test: MDX, use },
          { enforce: 'pre', test: (file: string) => isSource(file) && mayUseMacro(file), use },
        ];
      });
      // By then ts-loader has loaded TypeScript, and has yet to make its declarations.
      compiler.hooks.finishMake.tap(MODULE, () => watchDeclarations(options));
      compiler.hooks.afterCompile.tap(MODULE, checkDeclarations);
      compiler.hooks.normalModuleFactory.tap(MODULE, ({ hooks }) => {
        hooks.beforeResolve.tap(MODULE, refuseSurvivor);
      });
    },
  };
}
