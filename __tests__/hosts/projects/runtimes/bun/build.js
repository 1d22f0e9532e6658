import inject from 'inject.macro/bun';

await Bun.build({
  entrypoints: ['bun/entry.ts'],
  outdir: 'bun/out',
  naming: '[name].mjs',
  plugins: [inject()],
});
