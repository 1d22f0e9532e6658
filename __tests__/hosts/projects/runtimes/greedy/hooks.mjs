// A loader that compiles from its own copy of a file, which nothing can come before.
import { readFileSync } from 'node:fs';

const text = readFileSync(new URL('../module/covered.js', import.meta.url), 'utf8');

export function load(url, context, next) {
  if (!url.endsWith('/covered.js')) return next(url, context);
  return { format: 'module', source: `/* compiled */ ${text}`, shortCircuit: true };
}
