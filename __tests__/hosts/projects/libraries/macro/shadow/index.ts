import type { code } from './code.js';

export const read = (source: typeof code) => source();
