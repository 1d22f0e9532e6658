import inject from 'inject.macro/esbuild';
import { input, only, settings, tsconfig } from './settings.mjs';

export default {
  entry: { index: input },
  format: ['esm', 'cjs'],
  tsconfig,
  esbuildPlugins: only(inject),
  ...settings,
};
