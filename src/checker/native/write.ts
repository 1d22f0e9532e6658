// Writes what TypeScript has left to us: the outputs of files with the macro, and the .tsbuildinfo.
import fs from 'node:fs';
import { dirname } from 'node:path';
import type { Compiled } from './compile.js';
import { finish } from './emit.js';
import type { Diagnostic } from './installed.js';
import type { Project } from './project.js';
import type { Reads } from './reads.js';

const CANNOT_WRITE = 5033;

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

/** Returns all that was written and what could not be, and notes each output in `noted`. */
export function write(
  project: Project,
  { outputs, emitted }: Compiled,
  noted: Reads | undefined,
): { written: string[]; failures: Diagnostic[] } {
  const contents = new Map<string, string | Buffer>(emitted);
  const failures: Diagnostic[] = [];
  for (const [path, content] of finish(project, outputs)) {
    if (content) failures.push(...put(path, content));
    if (content) contents.set(path, content);
    else contents.delete(path);
  }
  for (const [path, content] of contents) noted?.noteWritten(path, content);
  return { written: [...contents.keys()], failures };
}
