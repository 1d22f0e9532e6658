// Builds dist/: all of src as CommonJS, and what runs in users' programs as ES modules too.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
for (const project of ['tsconfig.json', 'tsconfig.esm.json']) {
  const { status } = spawnSync(process.execPath, [tsc, '-p', project], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
writeFileSync('dist/esm/package.json', '{ "type": "module", "sideEffects": false }\n');
// One file, because Node loads each module of a program on every start. It tree-shakes the same.
const runtime = 'dist/esm/runtime/index.js';
buildSync({
  entryPoints: [runtime],
  outfile: runtime,
  allowOverwrite: true,
  bundle: true,
  format: 'esm',
  target: 'es2022',
});

const { metafile } = buildSync({
  entryPoints: ['src/standalone/babel-parts.ts'],
  outdir: 'dist/standalone',
  allowOverwrite: true,
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  metafile: true,
});
const bundled = new Set(
  Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  ),
);
const licences = [...bundled].sort().map((folder) => {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}`;
});
writeFileSync('dist/standalone/babel-parts.LICENSE.txt', licences.join('\n---\n\n'));
chmodSync('dist/cli/index.js', 0o755);
