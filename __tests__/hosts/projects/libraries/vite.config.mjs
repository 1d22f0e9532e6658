import inject from 'inject.macro/vite';
import dts from 'unplugin-dts/vite';
import { input, only, tsconfig } from './settings.mjs';

export default {
  build: { lib: { entry: input, formats: ['es'], fileName: 'index' } },
  plugins: [...only(inject), dts({ tsconfigPath: tsconfig })],
};
