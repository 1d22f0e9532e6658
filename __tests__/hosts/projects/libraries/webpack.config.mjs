import path from 'node:path';
import ForkTsChecker from 'fork-ts-checker-webpack-plugin';
import inject from 'inject.macro/webpack';
import { input, only, settings, side, tsconfig } from './settings.mjs';

const compilerOptions = {
  noEmit: false,
  declaration: true,
  rootDir: path.resolve(side),
  outDir: path.resolve('dist'),
  ...settings.emit,
};
const configFile = path.resolve(tsconfig);
const { mode } = settings;
const loader = { configFile, compilerOptions, transpileOnly: !!mode };
const checker = { configFile, mode, configOverwrite: { compilerOptions } };

export default {
  mode: 'none',
  entry: `./${input}`,
  module: { rules: [{ test: /\.ts$/, loader: 'ts-loader', options: loader }] },
  plugins: [...only(inject), mode && new ForkTsChecker({ typescript: checker })],
};
