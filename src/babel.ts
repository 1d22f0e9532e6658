import type { PluginObj } from '@babel/core';
import { resolveOptions, type Options } from './options.js';
import { transform, type BabelApi } from './transform.js';

function injectPlugin(api: BabelApi, options?: Options): PluginObj {
  const resolved = resolveOptions(options);
  return {
    name: 'inject.macro',
    // `pre` runs ahead of every plugin's visitors, so the order in the config does not matter.
    pre: (file) => transform(api, file, resolved),
    visitor: {},
  };
}

export = injectPlugin;
