import { readFileSync } from 'node:fs';
import path from 'node:path';
import { resolveOptions, type Options, type ResolvedOptions } from '../../options.js';
import { mapConfig } from '../shared/map-config.js';
import { MENTION } from '../shared/source.js';
import { FRAMEWORK, withTurbopackRules, type TurbopackConfig } from './turbopack.js';
import { webpackPlugin } from '../webpack/plugin.js';

export { withInjectJest } from '../jest/index.js';

interface WebpackConfig {
  plugins?: unknown[];
}

interface NextConfig {
  experimental?: { webpackBuildWorker?: boolean | undefined };
  turbopack?: TurbopackConfig;
  webpack?: ((config: WebpackConfig, context: { dev: boolean }) => unknown) | null;
}

/** The major version of the Next.js that is running, or else of the nearest one. */
function nextMajor(): number {
  const paths = [path.dirname(process.argv[1] ?? '.'), process.cwd(), __dirname];
  let manifest: string;
  try {
    manifest = require.resolve('next/package.json', { paths });
  } catch (cause) {
    throw new Error('inject.macro: withInject needs the package "next". Install it.', { cause });
  }
  return parseInt((JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version);
}

function mentionsMacro(file: string): boolean {
  try {
    return MENTION.test(readFileSync(file, 'utf8'));
  } catch {
    // A virtual module has text only for a loader to see.
    return true;
  }
}

function forWebpack(next: NextConfig, options: ResolvedOptions): NextConfig {
  const added: NextConfig = {
    webpack(config, context) {
      // `next dev` remembers a file's loaders, and an edit may add the macro. The loader checks too.
      const mayChange = (file: string): boolean => context.dev && !file.includes('node_modules');
      const mayUseMacro = (file: string): boolean =>
        !FRAMEWORK.test(file) && (mayChange(file) || mentionsMacro(file));
      const add = (own: WebpackConfig): WebpackConfig => {
        (own.plugins ??= []).push(webpackPlugin(options, mayUseMacro));
        return own;
      };
      // Next.js has its own words for a function that returns nothing.
      const own = next.webpack ? next.webpack.call(this, config, context) : config;
      return own && add(own);
    },
  };
  // A `webpack` key turns the build worker off, since it may hold plugins that share state.
  if (!next.webpack && !process.env.TURBOPACK) {
    const { webpackBuildWorker = true } = next.experimental ?? {};
    added.experimental = { ...next.experimental, webpackBuildWorker };
  }
  return added;
}

function forTurbopack({ turbopack }: NextConfig, options: ResolvedOptions): NextConfig {
  if (nextMajor() < 16) {
    if (!process.env.TURBOPACK) return {};
    throw new Error(
      'inject.macro: withInject needs Next.js 16 or later for Turbopack. ' +
        'Run it without --turbopack, --turbo and the TURBOPACK variable, or upgrade Next.js.',
    );
  }
  return { turbopack: withTurbopackRules(turbopack ?? {}, options) };
}

function extend(next: NextConfig, options: ResolvedOptions): NextConfig {
  return { ...next, ...forTurbopack(next, options), ...forWebpack(next, options) };
}

/**
 * Where Turbopack is only the default, Next.js refuses a config with `webpack` and no `turbopack`.
 * It checks the export as it stands, and awaits it to build. So the check gets the user's keys,
 * and ours come with the wait.
 */
function extendOnceAwaited(next: NextConfig, options: ResolvedOptions): NextConfig {
  function then(this: { then?: unknown }, resolve: (config: NextConfig) => void): void {
    // Another wrapper may have copied this object, and added to it.
    const config = { ...this };
    delete config.then;
    resolve(extend(config as NextConfig, options));
  }
  return Object.assign({}, next, { then });
}

/**
 * Sends the files that use the macro through a loader, ahead of Next's own compiler.
 * `config` is anything that `next.config.js` may export.
 */
export function withInject<Config extends object>(config: Config, options?: Options): Config {
  const resolved = resolveOptions(options);
  // As Next.js does, this takes a module with a default export for that export.
  const exported = (config as { default?: unknown } | undefined)?.default ?? config;
  return mapConfig<NextConfig>(exported, (next) => {
    const mayBeRefused = process.env.TURBOPACK === 'auto' && next.webpack && !next.turbopack;
    return mayBeRefused ? extendOnceAwaited(next, resolved) : extend(next, resolved);
  }) as Config;
}
