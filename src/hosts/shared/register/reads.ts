// tsx and others like it read a file themselves, and no hook comes before that. So for the moment
// in which a file is loaded, reading that one file gives its expansion.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { MODULE } from '../../../language/words.js';
import { callers } from '../callers.js';
import { isScript, type Expand } from './expand.js';

const { readFileSync } = fs;

/** The text on disk, if there is such a file. */
export function readWritten(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/** The loads that are under way. One file may have several. */
const loads = new Set<{ file: string }>();

/** Returns the function that ends it. */
export function serveExpanded(file: string): () => void {
  const load = { file };
  loads.add(load);
  return () => loads.delete(load);
}

const isServed = (file: string): boolean => [...loads].some((load) => load.file === file);

/** jiti runs a file without Node's loader, so only the caller shows that a read is a load. */
const JITI = /[\\/]jiti[^\\/]*[\\/]dist[\\/]jiti\.c?js$/;

/** How a file in jiti's cache ends. jiti reads it as it does a source. */
const JITI_OUTPUT = /\/\* v\d+-\w+ \*\/\s*$/;

/** What a read of `target` is to give, of the same type. */
export function expandRead(
  read: string | Buffer,
  target: unknown,
  expand: Expand,
  isLoading: typeof isServed,
): string | Buffer {
  const file = target instanceof URL ? fileURLToPath(target) : target;
  if (typeof file !== 'string' || !isScript(file) || !read.includes(MODULE)) return read;
  // jiti writes a path with forward slashes on Windows too.
  const name = path.resolve(file);
  if (!isLoading(name) && !JITI.test(callers(4)[3] ?? '')) return read;
  const text = read.toString();
  const code = JITI_OUTPUT.test(text) ? text : expand(text, name);
  if (code === text) return read;
  return typeof read === 'string' ? code : Buffer.from(code);
}

export function hookReads(expand: Expand, isLoading = isServed): void {
  fs.readFileSync = new Proxy<typeof readFileSync>(fs.readFileSync, {
    apply: (read, _, args: Parameters<typeof readFileSync>) =>
      expandRead(read(...args), args[0], expand, isLoading),
  });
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
