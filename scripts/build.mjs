// Builds dist/: all of src as CommonJS, and what runs in users' programs as ES modules too.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { bundleLibraries } from './bundle-libraries.mjs';
import { writeRefusals } from './refusals.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
// The second has only files that the first has checked.
for (const args of [['tsconfig.json'], ['tsconfig.esm.json', '--noCheck']]) {
  const { status } = spawnSync(process.execPath, [tsc, '-p', ...args], { stdio: 'inherit' });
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

writeRefusals();
await bundleLibraries();
const mark = createHash('sha256');
for (const file of readdirSync('dist', { recursive: true }).sort()) {
  if (/\.js(on)?$/.test(file)) mark.update(readFileSync(`dist/${file}`));
}
writeFileSync('dist/build-mark.json', JSON.stringify(mark.digest('hex').slice(0, 16)));
chmodSync('dist/command/index.js', 0o755);
