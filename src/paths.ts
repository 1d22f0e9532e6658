// Paths, and reads of the disk that cannot fail.
import fs from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';

export const withSlashes = (path: string): string => path.replaceAll(sep, '/');

/** As TypeScript writes a path. */
export const absolute = (...parts: string[]): string => withSlashes(resolve(...parts));

/** As TypeScript shows a path in a message. */
export const shown = (path: string): string => withSlashes(relative('.', path));

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Takes a failure for no result, as TypeScript takes a file that it may not read for missing. */
export function orNothing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean =>
  orNothing(() => fs.statSync(path, { throwIfNoEntry: false })?.isFile()) ?? false;

export function readText(path: string): string | undefined {
  const bytes = orNothing(() => fs.readFileSync(path));
  if (!bytes) return undefined;
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return encoding
    ? new TextDecoder(encoding).decode(bytes)
    : bytes.toString().replace(/^\uFEFF/, '');
}
