import { readFileSync } from 'node:fs';
import { UsageError } from '../checker/usage-error.js';

function encodingOf([first, second]: Buffer): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

/** Reads UTF-8, or UTF-16 with a byte-order mark. Any other encoding would be a guess. */
export function readSource(file: string): string {
  let bytes;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw new UsageError(`Cannot read ${file}: ${(error as Error).message}`);
  }
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    // UTF-16 without a mark passes for UTF-8 with a zero in every other byte.
    if (!text.slice(0, 2).includes('\0')) return text;
  } catch {
    // Reported below.
  }
  throw new UsageError(`${file} is not UTF-8 text. Save it as UTF-8.`);
}
