import inject from 'inject.macro/rollup';
import { input, only, settings, tsconfig } from './settings.mjs';

export default {
  entry: { index: input },
  format: ['esm', 'cjs'],
  fixedExtension: false,
  dts: true,
  tsconfig,
  plugins: only(inject),
  ...settings,
};
