import fs from 'node:fs';
import { dirname } from 'node:path';
import type { Diagnostic } from './installed.js';

const CANNOT_WRITE = 5033;

/** Writes a file into the project. A failure is a diagnostic, as in tsc. */
export function put(path: string, content: string | Buffer): Diagnostic[] {
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, content);
    return [];
  } catch (error) {
    const text = `Could not write file '${path}': ${(error as Error).message}.`;
    return [{ pos: 0, end: 0, code: CANNOT_WRITE, text }];
  }
}
