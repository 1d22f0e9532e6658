// What the API does not say of a tsconfig.json.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { absolute, isFile, orNothing, readText } from './paths.js';

interface Config {
  readonly extends?: unknown;
  readonly compilerOptions?: { plugins?: unknown };
  readonly references?: unknown;
}

/** Strings, comments, and any other character that is not white space. */
const TOKEN = /"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\/|\S/g;

export const tokensOf = (text: string): RegExpExecArray[] =>
  [...text.matchAll(TOKEN)].filter(([token]) => !/^\/[/*]/.test(token));

/** JSON with comments and trailing commas. What is wrong with it is for TypeScript to say. */
function readConfig(path: string): Config {
  const tokens = tokensOf(readText(path) ?? '').map(([token]) => token);
  const json = tokens.filter((token, at) => token !== ',' || !/^[}\]]/.test(tokens[at + 1] ?? ''));
  return orNothing(() => JSON.parse(json.join('')) as Config | null) ?? {};
}

function findBase(name: unknown, from: string): string | undefined {
  if (typeof name !== 'string') return undefined;
  return [name, `${name}.json`, `${name}/tsconfig.json`]
    .map((each) => orNothing(() => createRequire(from).resolve(each)))
    .find((path) => path?.endsWith('.json'));
}

/** A config's own `plugins`, or else those of its last base that has some. */
export function pluginsOf(path: string, seen: readonly string[] = []): unknown {
  if (seen.includes(path)) return undefined;
  const { compilerOptions, extends: bases } = readConfig(path);
  if (compilerOptions?.plugins !== undefined) return compilerOptions.plugins;
  return [bases]
    .flat()
    .flatMap((name) => findBase(name, path) ?? [])
    .map((base) => pluginsOf(base, [...seen, path]))
    .findLast((plugins) => plugins !== undefined);
}

export function configAt(path: string): string {
  return path.endsWith('.json') || isFile(path) ? absolute(path) : absolute(path, 'tsconfig.json');
}

export function nearestConfig(folder: string): string | undefined {
  const file = absolute(folder, 'tsconfig.json');
  if (isFile(file)) return file;
  return dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

export interface Reference {
  readonly config: string;
  /** As it is written, relative to the folder of the config that has it. */
  readonly path: string;
  readonly circular?: unknown;
}

export function referencesOf(config: string): Reference[] {
  const { references } = readConfig(config);
  return (Array.isArray(references) ? (references as { path?: unknown }[]) : []).flatMap((each) =>
    typeof each?.path === 'string'
      ? [{ ...each, config: configAt(absolute(dirname(config), each.path)), path: each.path }]
      : [],
  );
}

/** The configs that a config's references lead to, the nearest first. */
export function reachedFrom(config: string): Set<string> {
  const reached = new Set(referencesOf(config).map((each) => each.config));
  for (const other of reached) for (const each of referencesOf(other)) reached.add(each.config);
  return reached;
}

/** Whether a config's references lead back to it. */
export function isInCircle(config: string): boolean {
  return reachedFrom(config).has(config);
}
