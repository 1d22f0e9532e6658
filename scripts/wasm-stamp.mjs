// Ties the committed Wasm to its sources. The build appends a custom section that holds a hash of
// them, so staleness shows without Rust and without a byte-for-byte reproducible toolchain.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const wasmPath = join(root, 'swc-plugin/inject_macro.wasm');

const SECTION = 'inject.macro.sources';

function filesIn(folder, ending) {
  return readdirSync(join(root, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`);
}

export function hashSources() {
  const files = [
    'scripts/build-wasm.mjs',
    'swc-plugin/Cargo.lock',
    'swc-plugin/Cargo.toml',
    'swc-plugin/src/host/schema.txt',
    ...filesIn('swc-plugin/build', '.rs'),
    ...filesIn('swc-plugin/src', '.rs'),
    ...filesIn('src/language', '.json'),
  ];
  const hash = createHash('sha256');
  for (const file of files.sort()) {
    hash.update(`${file}\0${readFileSync(join(root, file), 'utf8').replaceAll('\r\n', '\n')}\0`);
  }
  return hash.digest('hex');
}

export function stamp(wasm, hash) {
  // A custom section is a 0, its length, and its name's length and name. Under 128, a length is a byte.
  const content = Buffer.concat([Buffer.of(SECTION.length), Buffer.from(SECTION + hash)]);
  return Buffer.concat([wasm, Buffer.of(0, content.length), content]);
}

export function readStamp(wasm) {
  const [section] = WebAssembly.Module.customSections(new WebAssembly.Module(wasm), SECTION);
  return section && Buffer.from(section).toString();
}
