// The one plugin behind the Vite, Rollup, esbuild, webpack and Rspack entries.
import type * as Unplugin from 'unplugin';
import { MODULE } from '../language/words.js';
import { resolveOptions, type Options } from '../options.js';
import type { SourceError } from '../standalone/compile.js';
import { expandSource, isUserError, MENTION } from './source.js';

function loadUnplugin(): typeof Unplugin {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- so that a failure can be explained
    return require('unplugin') as typeof Unplugin;
  } catch (cause) {
    throw new Error(
      'inject.macro: the bundler plugins need the package "unplugin", and Node.js 20.19, 22.12 ' +
        'or later to load it. "inject.macro/loader" needs neither.',
      { cause },
    );
  }
}

const { createUnplugin } = loadUnplugin();

export const unplugin = createUnplugin<Options | undefined, false>((options, { framework }) => {
  const resolved = resolveOptions(options);
  return {
    name: MODULE,
    enforce: 'pre',
    transform: {
      filter: {
        // A query may follow the file's name. `?raw` asks for the text as it was written.
        id: { include: /^[^?]*\.[cm]?[jt]sx?(\?|$)/, exclude: /[?&]raw(&|$)/ },
        code: MENTION,
      },
      handler(code, id) {
        try {
          return expandSource(code, id.replace(/\?.*/, ''), resolved);
        } catch (error) {
          if (!isUserError(error)) throw error;
          // esbuild would place a thrown error in this file, and not in the user's.
          if (framework === 'esbuild') {
            return this.error({ message: error.message, loc: (error as SourceError).loc });
          }
          throw Object.assign(error, { stack: '', hideStack: true });
        }
      },
    },
    // Follows the build's own `loader` setting, such as JSX in `.js` files.
    esbuild: { loader: 'default', onLoadFilter: /\.[cm]?[jt]sx?$/ },
    // Vite scans sources before they are expanded. It would meet the runtime late, and reload.
    vite: { config: () => ({ optimizeDeps: { exclude: [MODULE] } }) },
  };
});
