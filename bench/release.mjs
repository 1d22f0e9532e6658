// The latest release's compiler and runtime, from git's history.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { releasedFile } from '../__tests__/released/release.js';
import { once } from '../__tests__/support/once.js';
import { swcWith } from './compilers.mjs';

/** As its own build does, with no check of types. */
function build(dist) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--ignoreConfig', '--noCheck', '--target', 'es2022', '--module', 'node20'];
  const entries = ['src/runtime/index.ts', 'src/share/index.ts'];
  execFileSync(process.execPath, [tsc, ...flags, '--outDir', dist, ...entries], {
    cwd: releasedFile(),
  });
}

/** A file as the release compiles it, and the `require` with which it runs on that release. */
export function onRelease(file) {
  const require = createRequire(join(once('released runtime', build), 'index.js'));
  const code = swcWith(releasedFile('swc-plugin/inject_macro.wasm'))(file);
  return [code, (name) => require(name.replace(/^inject\.macro\//, './'))];
}
