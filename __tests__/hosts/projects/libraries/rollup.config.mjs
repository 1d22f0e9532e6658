import path from 'node:path';
import typescript from '@rollup/plugin-typescript';
import inject from 'inject.macro/rollup';
import { dts } from 'rollup-plugin-dts';
import typescript2 from 'rollup-plugin-typescript2';
import { input, only, settings, side, tsconfig } from './settings.mjs';

const emit = {
  noEmit: false,
  declaration: true,
  rootDir: path.resolve(side),
  outDir: path.resolve('dist'),
  ...settings.emit,
};
const plugins = {
  'rollup-plugin-dts': () => dts({ tsconfig }),
  'rollup-plugin-typescript2': () =>
    typescript2({
      tsconfig,
      include: ['**/*.ts'],
      useTsconfigDeclarationDir: true,
      tsconfigOverride: { compilerOptions: { ...emit, declarationDir: emit.outDir } },
    }),
};
const plugin = plugins[settings.plugin]?.() ?? typescript({ tsconfig, ...emit });

export default { input, output: { dir: 'dist' }, plugins: [...only(inject), plugin] };
