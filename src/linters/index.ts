import type { ESLint, Linter } from 'eslint';
import { createRequire } from 'node:module';
import { rules } from './rules.js';

const { name, version } = createRequire(__filename)('../../package.json') as {
  name: string;
  version: string;
};

const plugin: ESLint.Plugin = { meta: { name, version }, rules };

// No `files`, parser or processor: those are the user's, wherever this stands in the array.
const config: Linter.Config = {
  name,
  plugins: { inject: plugin },
  rules: {
    'inject/scopes': 'error',
    'inject/no-compile-errors': 'error',
    'inject/no-unused-names': 'error',
  },
};

// oxlint wants this module to be a plugin, whose `rules` are the rules and not their levels. No one
// object can be both, so it is told apart by its native addon, which it loads before any plugin.
const isOxlint = Object.keys(require.cache).some((file) => /[\\/]oxlint\.[\w-]+\.node$/.test(file));

export = (isOxlint ? { meta: { name: 'inject', version }, rules } : config) as Linter.Config;
