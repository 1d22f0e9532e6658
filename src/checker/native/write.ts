// Writes what TypeScript has left to us: the outputs of files with the macro, and the .tsbuildinfo.
import fs from 'node:fs';
import { dirname } from 'node:path';
import type { Finisher, Output } from './emit.js';
import type { Diagnostic } from './installed.js';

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

/** Returns all that was written and what could not be. */
export async function write(
  finisher: Finisher,
  outputs: readonly Output[],
): Promise<{ written: string[]; failures: Diagnostic[] }> {
  const contents = await finisher.finish(outputs);
  const failures = outputs.flatMap(({ path, isWritten }, index) =>
    isWritten || contents[index] === undefined ? [] : put(path, contents[index]),
  );
  const written = outputs.filter((_, index) => contents[index] !== undefined);
  return { written: written.map(({ path }) => path), failures };
}
