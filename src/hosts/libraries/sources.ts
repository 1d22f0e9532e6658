// The user's own files, among those of a build.
import path from 'node:path';
import { isSourceFile } from '../../checker/files.js';
import { isFile, readText } from '../../paths.js';
import { MENTION } from '../shared/source.js';

const RELATIVE = /(?<=['"])\.\.?(\/[^'"\n]*)?(?=['"])/g;
const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '/index.ts', '/index.tsx'];

export function isOwn(file: string): boolean {
  return (isSourceFile(file) || file.endsWith('.vue')) && !/[\\/]node_modules[\\/]/.test(file);
}

export function usesMacro(file: string): boolean {
  return isOwn(file) && MENTION.test(readText(file) ?? '');
}

/** The sources that an import, or the name of a declaration file that is yet to be made, may mean. */
function sourcesAt(name: string): string[] {
  if (isFile(name)) return [name].filter(isOwn);
  const stem = name.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
  return EXTENSIONS.map((each) => stem + each).filter((each) => isOwn(each) && isFile(each));
}

/** The texts of a build's modules and of what they import, since a bundler skips imports of types. */
export function readSources(ids: Iterable<string>): Map<string, string> {
  const texts = new Map([...ids].flatMap(sourcesAt).map((file) => [file, '']));
  for (const file of texts.keys()) {
    const text = readText(file) ?? '';
    texts.set(file, text);
    const imported = (text.match(RELATIVE) ?? []).map((each) => path.resolve(file, '..', each));
    for (const each of imported.flatMap(sourcesAt)) if (!texts.has(each)) texts.set(each, '');
  }
  return texts;
}
