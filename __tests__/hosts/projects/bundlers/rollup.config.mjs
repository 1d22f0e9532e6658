import resolve from '@rollup/plugin-node-resolve';
import compile from '@rollup/plugin-swc';
import inject from 'inject.macro/rollup';
import { entry, options, outDir, swc } from './settings.mjs';

export default {
  input: entry,
  output: { file: `${outDir}/main.cjs`, format: 'cjs', sourcemap: true },
  plugins: [
    inject(options),
    resolve(),
    compile({ swc: { ...swc, env: null }, exclude: /node_modules/ }),
  ],
};
