// A loader of `?raw` that reads the text while the same file is being loaded as code.
import { readFile } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';

export async function load(url, context, next) {
  if (url.endsWith('/covered.js')) await setTimeout(300);
  if (!url.endsWith('?raw')) return next(url, context);
  await setTimeout(100);
  const text = await readFile(new URL(url), 'utf8');
  return { format: 'module', source: `export default ${JSON.stringify(text)}`, shortCircuit: true };
}
