// The scripts and the declarations in a config each, with the plugin only in the first.
import inject from 'inject.macro/rollup';
import { dts } from 'rollup-plugin-dts';
import ts from 'typescript';
import { input, only, tsconfig } from './settings.mjs';

const strip = { name: 'strip', transform: (code) => ts.transpile(code, { target: 'es2022' }) };

export default [
  { input, output: { file: 'dist/index.js' }, plugins: [...only(inject), strip] },
  { input, output: { file: 'dist/index.d.ts' }, plugins: [dts({ tsconfig })] },
];
