import { createHash } from 'node:crypto';
import { readBuildMark } from '../build-mark.js';

export function hash(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

export const BUILD = readBuildMark();
