import { readFileSync } from 'node:fs';
import path from 'node:path';
import { resolveOptions, type Options, type ResolvedOptions } from '../options.js';
import { mapConfig } from './map-config.js';
import { MENTION, SCRIPT } from './source.js';

export { withInjectJest } from './jest.js';

interface WebpackConfig {
  module: { rules: unknown[] };
}

interface WebpackContext {
  dev: boolean;
  config: NextConfig;
}

interface NextConfig {
  transpilePackages?: string[] | undefined;
  turbopack?: { rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: WebpackContext) => unknown) | null;
}

interface Loader {
  loader: string;
  options: ResolvedOptions;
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

function webpackRule(use: Loader, { dev, config }: WebpackContext): object {
  const isCompiledByNext = (file: string): boolean => {
    const [, ...packages] = file.replaceAll('\\', '/').split('/node_modules/');
    const inside = packages.at(-1);
    return !inside || !!config.transpilePackages?.some((name) => inside.startsWith(`${name}/`));
  };
  return {
    enforce: 'pre',
    // `next dev` remembers a file's loaders, and an edit may add the macro. The loader checks too.
    test: (file: string) =>
      SCRIPT.test(file) && isCompiledByNext(file) && (dev || mentionsMacro(file)),
    use: [use],
  };
}

function withTurbopackRule(use: Loader, { turbopack }: NextConfig): NextConfig {
  if (nextMajor() < 16) {
    if (!process.env.TURBOPACK) return {};
    throw new Error(
      'inject.macro: withInject needs Next.js 16 or later for Turbopack. ' +
        'Remove the --turbopack or --turbo flag, or upgrade Next.js.',
    );
  }
  const rule = {
    condition: { all: [{ not: 'foreign' }, { path: SCRIPT }, { content: MENTION }] },
    loaders: [use],
  };
  const { '*': others = [], ...rules } = turbopack?.rules ?? {};
  return { turbopack: { ...turbopack, rules: { '*': [rule, others].flat(), ...rules } } };
}

/**
 * Sends the files that use the macro through a loader, ahead of Next's own compiler.
 * `config` is anything that `next.config.js` may export.
 */
export function withInject<Config extends object>(config: Config, options?: Options): Config {
  const use = { loader: require.resolve('./loader.js'), options: resolveOptions(options) };
  return mapConfig<NextConfig>(config, (next) => ({
    ...next,
    ...withTurbopackRule(use, next),
    webpack(webpackConfig, context) {
      webpackConfig.module.rules.push(webpackRule(use, context));
      return next.webpack ? next.webpack(webpackConfig, context) : webpackConfig;
    },
  })) as Config;
}
