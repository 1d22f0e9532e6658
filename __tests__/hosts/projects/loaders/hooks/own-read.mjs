// A loader that reads a file itself, and does not call the next one.
import { readFileSync } from 'node:fs';

export function load(url, context, next) {
  if (!url.includes('/covered.js')) return next(url, context);
  const text = readFileSync(new URL(url), 'utf8');
  const source = url.endsWith('?raw') ? `export default ${JSON.stringify(text)}` : `/**/ ${text}`;
  return { format: 'module', source, shortCircuit: true };
}
