import path from 'node:path';
import typescript from '@rollup/plugin-typescript';
import inject from 'inject.macro/rollup';
import { dts } from 'rollup-plugin-dts';
import { input, only, settings, side, tsconfig } from './settings.mjs';

const emit = {
  noEmit: false,
  declaration: true,
  rootDir: path.resolve(side),
  outDir: path.resolve('dist'),
  ...settings.emit,
};
const plugin =
  settings.plugin === 'rollup-plugin-dts' ? dts({ tsconfig }) : typescript({ tsconfig, ...emit });

export default { input, output: { dir: 'dist' }, plugins: [...only(inject), plugin] };
