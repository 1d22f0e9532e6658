import inject from 'inject.macro/vite';
import { input, only, settings, tsconfig } from './settings.mjs';

const { default: dts } = await import(settings.plugin ?? 'unplugin-dts/vite');

export default {
  build: { lib: { entry: input, formats: ['es'], fileName: 'index' } },
  plugins: [...only(inject), dts({ tsconfigPath: tsconfig })],
};
