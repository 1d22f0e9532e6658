import { readFileSync } from 'node:fs';
import { hashSources, readStamp, wasmPath } from './wasm-stamp.mjs';

if (readStamp(readFileSync(wasmPath)) !== hashSources()) {
  console.error(
    'The Wasm plugin is older than its sources. Run `npm run build:wasm` and commit it.',
  );
  process.exit(1);
}
console.log('The Wasm plugin matches its sources.');
