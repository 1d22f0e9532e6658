// Deno compiles TypeScript and JSX below every hook, from the disk, and runs a hook's result as it
// is. So it is asked to compile a temporary file that holds the expansion.
import type { LoadFnOutput } from 'node:module';
import { pathToFileURL } from 'node:url';
import { inlineMap, splitInlineMap } from '../../inline-map.js';
import { withTemporaryFile } from '../shared/register/reads.js';

export function compileWithDeno(
  file: string,
  code: string,
  load: (url: string) => LoadFnOutput,
): LoadFnOutput {
  const loaded = withTemporaryFile(file, code, (copy) => load(pathToFileURL(copy).href));
  const compiled = splitInlineMap(loaded.source as string);
  if (!compiled.map) return loaded;
  const map = { ...compiled.map, sources: [pathToFileURL(file).href] };
  return { ...loaded, source: inlineMap(compiled.code, map) };
}
