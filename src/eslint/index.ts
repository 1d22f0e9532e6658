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

export = config;
