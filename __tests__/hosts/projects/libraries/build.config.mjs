import inject from 'inject.macro/rollup';
import { input, only, tsconfig } from './settings.mjs';

export default {
  entries: [{ input, name: 'index' }],
  declaration: 'node16',
  failOnWarn: false,
  externals: ['inject.macro'],
  rollup: { dts: { tsconfig }, esbuild: { target: 'es2022' } },
  hooks: { 'rollup:options': (_, { plugins }) => void plugins.push(...only(inject)) },
};
