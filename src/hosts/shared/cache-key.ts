import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { ResolvedOptions } from '../../options.js';

const COMPILER = ['analyze', 'expand', 'hosts', 'language', 'text-route'];

let compilerHash: string | undefined;

/** The version would not do, as git commits share one. Nor would the build mark of a patched copy. */
function hashCompiler(): string {
  const hash = createHash('sha256');
  for (const folder of COMPILER.map((name) => path.join(__dirname, '../..', name)))
    addFolder(folder);
  return hash.digest('hex');

  function addFolder(folder: string): void {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) addFolder(file);
      else if (/\.js(on)?$/.test(file)) hash.update(readFileSync(file));
    }
  }
}

/** Changes with all that decides a file's expansion, other than the file. For hosts' disk caches. */
export function cacheKey(options: ResolvedOptions): string {
  compilerHash ??= hashCompiler();
  const hash = createHash('sha256').update(compilerHash + JSON.stringify(options));
  return hash.digest('hex').slice(0, 12);
}
