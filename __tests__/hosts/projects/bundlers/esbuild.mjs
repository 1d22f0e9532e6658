import { build } from 'esbuild';
import inject from 'inject.macro/esbuild';
import { entry, options, outDir } from './settings.mjs';

await build({
  entryPoints: [entry],
  outfile: `${outDir}/main.cjs`,
  bundle: true,
  platform: 'node',
  sourcemap: true,
  loader: { '.js': 'jsx' },
  jsxFactory: 'h',
  plugins: [inject(options)],
}).catch(() => process.exit(1));
