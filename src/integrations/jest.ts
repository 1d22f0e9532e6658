import path from 'node:path';
import { resolveOptions, type Options } from '../options.js';
import type { Settings } from './jest-transformer.js';
import { mapConfig } from './map-config.js';

interface JestConfig {
  rootDir?: string;
  transform?: Record<string, string | [string, unknown]>;
}

function locate(transformer: string, rootDir = '.'): string {
  const root = path.resolve(rootDir);
  try {
    return require.resolve(transformer.replace(/^<rootDir>/, root), { paths: [root, __dirname] });
  } catch (cause) {
    throw new Error(`inject.macro: cannot find the transformer "${transformer}". Install it.`, {
      cause,
    });
  }
}

/**
 * Expands the macro ahead of each transformer in a Jest config, such as the one that `next/jest`
 * makes. It needs no SWC plugin, so it works whatever the version of SWC.
 */
export function withInjectJest<Config extends object>(config: Config, options?: Options): Config {
  const inject = resolveOptions(options);
  return mapConfig<JestConfig>(config, (jest) => {
    const entries = Object.entries(jest.transform ?? {}).map(([pattern, entry]) => {
      const [transformer, config = {}] = typeof entry === 'string' ? [entry] : entry;
      const settings: Settings = { transformer: locate(transformer, jest.rootDir), config, inject };
      return [pattern, [require.resolve('./jest-transformer.js'), settings]];
    });
    if (entries.length === 0) {
      throw new Error(
        'inject.macro: withInjectJest found no "transform" in the config. ' +
          'Put it outermost, as in withInjectJest(createJestConfig(config), options).',
      );
    }
    return { ...jest, transform: Object.fromEntries(entries) as JestConfig['transform'] };
  }) as Config;
}
