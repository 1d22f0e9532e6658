import inject from 'inject.macro/vite';
import { entry, options, outDir } from './settings.mjs';

export default {
  plugins: [inject(options)],
  build: {
    ssr: entry,
    outDir,
    sourcemap: true,
    rollupOptions: { output: { format: 'cjs', entryFileNames: 'main.cjs' } },
  },
};
