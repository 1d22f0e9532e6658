// tsx and others like it read a file themselves, and no hook comes before that. So for the moment
// in which a file is loaded, reading that one file gives its expansion.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { MODULE } from '../../../language/words.js';
import type { Expand } from './expand.js';

const { readFileSync } = fs;

/** The text on disk, if there is such a file. */
export function readWritten(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

export function pathOf(target: unknown): unknown {
  return target instanceof URL && target.protocol === 'file:' ? fileURLToPath(target) : target;
}

/** Expands what a read gave, and keeps its type. */
export function expandRead(read: string | Buffer, file: string, expand: Expand): string | Buffer {
  if (typeof read === 'string') return expand(read, file);
  return read.includes(MODULE) ? Buffer.from(expand(read.toString(), file)) : read;
}

/** Returns the function that ends it. */
export function serveExpanded(file: string, expand: Expand): () => void {
  const previous = fs.readFileSync;
  let isActive = true;
  const serve = (...args: Parameters<typeof previous>): string | Buffer => {
    const read = previous(...args);
    return isActive && pathOf(args[0]) === file ? expandRead(read, file, expand) : read;
  };
  fs.readFileSync = serve as typeof previous;
  return () => {
    isActive = false;
    if (fs.readFileSync === serve) fs.readFileSync = previous;
  };
}

/** Calls `use` with a file that is named like `file` and holds `text`, and then removes it. */
export function withTemporaryFile<Result>(
  file: string,
  text: string,
  use: (copy: string) => Result,
): Result {
  const folder = fs.mkdtempSync(path.join(tmpdir(), 'inject-macro-'));
  try {
    const copy = path.join(folder, path.basename(file));
    fs.writeFileSync(copy, text);
    return use(copy);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
