import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Swc from '@swc/core';
import type { ResolvedOptions } from '../options.js';
import { UsageError } from '../checker/usage-error.js';

function loadSwc(): typeof Swc {
  try {
    const paths = [process.cwd(), __dirname];
    return createRequire(__filename)(require.resolve('@swc/core', { paths })) as typeof Swc;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    throw new UsageError('--compiler swc needs @swc/core. Run `npm install -D @swc/core`.');
  }
}

/** Expands with the Wasm plugin. SWC always compiles types and other decorators, but JSX stays. */
export function expandWithSwc(code: string, filename: string, options: ResolvedOptions): string {
  const swc = loadSwc();
  const root = join(__dirname, '../..');
  const parser: Swc.ParserConfig = /\.[cm]?tsx?$/.test(filename)
    ? { syntax: 'typescript', tsx: filename.endsWith('x'), decorators: true }
    : {
        syntax: 'ecmascript',
        jsx: true,
        decorators: true,
        decoratorsBeforeExport: true,
        autoAccessors: true,
        explicitResourceManagement: true,
      };
  try {
    return swc.transformSync(code, {
      filename,
      swcrc: false,
      isModule: /\.m[jt]s$/.test(filename) || 'unknown',
      jsc: {
        parser,
        target: 'esnext',
        transform: { react: { runtime: 'preserve' }, useDefineForClassFields: true },
        experimental: {
          plugins: [[join(root, 'swc-plugin/inject_macro.wasm'), options]],
          runPluginFirst: true,
          keepImportAttributes: true,
          // SWC would otherwise leave a .swc folder wherever the command is run.
          cacheRoot: join(root, 'node_modules/.cache/swc'),
        },
      },
    }).code;
  } catch (error) {
    // After a code frame come only SWC's own causes and call stack.
    const { message } = error as Error;
    const rest = message.includes(',-[')
      ? /\n+(Caused by|Stack backtrace):[^]*/
      : /\n+Stack backtrace:[^]*/;
    throw new UsageError(message.replace(rest, '').trimEnd());
  }
}
