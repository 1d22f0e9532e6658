import type { PluginObj } from '@babel/core';
import { MODULE } from '../../language/words.js';
import { resolveOptions, type Options } from '../../options.js';
import { transform, type BabelApi } from './transform.js';

interface ParserOptions {
  readonly plugins: (string | [string, object])[];
}

/**
 * Lets Babel read the macro's decorators, unless the config has chosen a grammar for them. Unlike
 * `manipulateOptions`, this hook comes after the presets. With no result, Babel parses as usual.
 */
function parserOverride(code: string, { plugins }: ParserOptions): undefined {
  const hasDecorators = plugins
    .flat()
    .some((each) => each === 'decorators' || each === 'decorators-legacy');
  if (!hasDecorators && code.includes(MODULE)) plugins.push('decorators');
}

function injectPlugin(api: BabelApi, options?: Options): PluginObj {
  const resolved = resolveOptions(options);
  const plugin: PluginObj = {
    name: 'inject.macro',
    // `pre` runs ahead of every plugin's visitors, so the order in the config does not matter.
    pre: (file) => transform(api, file, resolved),
    visitor: {},
  };
  return Object.assign(plugin, { parserOverride });
}

export = injectPlugin;
