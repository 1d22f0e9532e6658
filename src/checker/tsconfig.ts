// Reads a tsconfig.json where no TypeScript can be asked. The build bundles this module with its libraries.
import { dirname, resolve } from 'node:path';
import { parseTsconfig } from 'get-tsconfig';
import { readText } from '../paths.js';
import { configAt } from './paths.js';

// Its main file loads the others in a way that no bundler follows.
export { parseTree, stripComments, type Node as JsonNode } from 'jsonc-parser/lib/esm/main.js';

/** The library reads UTF-8 alone, and TypeScript also UTF-16. So its cache is given each text. */
class Texts extends Map<string, string> {
  override get(key: string): string | undefined {
    const path = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
    return path ? readText(path) : super.get(key);
  }
}

/** What is wrong with a config is for TypeScript to say. */
function read(config: string): ReturnType<typeof parseTsconfig> {
  try {
    return parseTsconfig(config, new Texts());
  } catch {
    return {};
  }
}

/** A config's own `plugins`, or else those that it inherits. */
export function pluginsOf(config: string): unknown {
  return read(config).compilerOptions?.plugins;
}

/** The configs that a config's references lead to, the nearest first. */
export function reachedFrom(config: string): Set<string> {
  const referencesOf = (from: string): string[] =>
    [read(from).references ?? []]
      .flat()
      .map((each) => configAt(resolve(dirname(from), String(each?.path))));
  const reached = new Set(referencesOf(config));
  for (const other of reached) for (const each of referencesOf(other)) reached.add(each);
  return reached;
}
