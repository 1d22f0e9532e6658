// The scripts and the declarations in a config each, with the plugin only in the first.
import inject from 'inject.macro/rollup';
import { dts } from 'rollup-plugin-dts';
import ts from 'typescript';
import { input, only, settings, tsconfig } from './settings.mjs';

const strip = { name: 'strip', transform: (code) => ts.transpile(code, { target: 'es2022' }) };

const configs = [
  { input, output: { file: 'dist/index.js' }, plugins: [...only(inject), strip] },
  { input, output: { file: 'dist/index.d.ts' }, plugins: [dts({ tsconfig })] },
];

export default settings.isFirst ? configs.reverse() : configs;
