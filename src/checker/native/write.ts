// Writes what TypeScript has left to us: the outputs of files with the macro, and the .tsbuildinfo.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { finisher, type Output } from './emit.js';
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
  outputs: readonly Output[],
  noted: Reads | undefined,
): { written: string[]; failures: Diagnostic[] } {
  const [written, failures]: [string[], Diagnostic[]] = [[], []];
  const finish = finisher(project, outputs);
  for (const output of outputs) {
    const content = finish(output);
    if (content === undefined) continue;
    if (!output.isWritten) failures.push(...put(output.path, content));
    written.push(output.path);
    noted?.noteWritten(output.path, content);
  }
  return { written, failures };
}
