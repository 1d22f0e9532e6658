import { resolveOptions, type Options } from '../../options.js';
import { findHost } from './host.js';
import { Project } from './project.js';
import { mapConfig } from '../shared/map-config.js';

/**
 * Expands the macro ahead of each transformer of a Jest config: its own, its preset's, its
 * projects', or Jest's default. It needs no Babel or SWC plugin.
 */
export function withInjectJest<Config extends object>(config: Config, options?: Options): Config {
  const inject = resolveOptions(options);
  const host = findHost();
  return mapConfig<object>(config, (jest) => new Project(jest, host, inject).wrap()) as Config;
}
