import inject from 'inject.macro/rspack';
import { input, only, tsconfig } from './settings.mjs';

export default {
  lib: [{ format: 'esm', dts: true }],
  source: { entry: { index: input }, tsconfigPath: tsconfig },
  tools: { rspack: { plugins: only(inject) } },
};
