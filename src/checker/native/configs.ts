// Where a tsconfig.json is, and what TypeScript makes of it.
import { dirname } from 'node:path';
import { PLUGIN } from '../files.js';
import type * as Library from '../tsconfig.js';
import type { Installed, Options, Parsed, Reference, View } from './installed.js';
import { absolute, isFile, orNothing, readText } from '../paths.js';
import { StandIn } from './stand-in.js';

export function configAt(path: string): string {
  return path.endsWith('.json') || isFile(path) ? absolute(path) : absolute(path, 'tsconfig.json');
}

export function nearestConfig(folder: string): string | undefined {
  const file = absolute(folder, 'tsconfig.json');
  if (isFile(file)) return file;
  return dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

export interface Config extends Parsed {
  readonly plugins: unknown;
  /** Where tsc keeps its .tsbuildinfo, whether it has need of one or not. */
  readonly stateFile: string;
}

/** The API of 7.0 takes no more options, and tells neither references nor plugins. */
function parseOn70(
  ts: Installed,
  config: string,
  text: string,
  added: Options,
  view: View,
): Config {
  const standIn = new StandIn(config, text, added);
  const textOf = (path: string): ReturnType<View['textOf']> =>
    path === standIn.path ? standIn.text : view.textOf(path);
  const parsed = ts.ask({ ...view, textOf }, (api) => api.parseConfigFile(standIn.path));
  const shown = ts.tsc(['--showConfig', '-p', config]).output;
  const { references } = orNothing(() => JSON.parse(shown) as { references?: Reference[] }) ?? {};
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- later versions have no need of it
  const { pluginsOf } = require('../tsconfig.js') as typeof Library;
  return {
    ...parsed,
    projectReferences: references?.map((each) => ({
      ...each,
      path: absolute(dirname(config), each.path),
      originalPath: each.path,
    })),
    plugins: pluginsOf(config),
    stateFile: '',
  };
}

/** A config's text, with the options of the command line. */
export function parse(
  ts: Installed,
  config: string,
  text: string,
  added: Options,
  view: View,
): Config {
  if (!ts.canEmit) return parseOn70(ts, config, text, added, view);
  // TypeScript keeps only the name of a plugin's entry. So each is named after the file that has it.
  const marked = `${PLUGIN} in `;
  const textOf = (path: string): string | undefined =>
    view.textOf(path) ??
    readText(path)?.replaceAll(`"${PLUGIN}"`, () => JSON.stringify(marked + path));
  return ts.ask({ ...view, textOf }, (api) => {
    const read = (path: string, json: string): { compilerOptions?: Options } =>
      api.parseConfigFileTextToJson(path, json).config ?? {};
    const own = read(config, text);
    const json = { ...own, compilerOptions: { ...own.compilerOptions, ...added } };
    const parsed = api.parseJsonConfigFileContent(json, { configFileName: config });
    const entries = (parsed.options.plugins ?? []) as { name?: string }[];
    const base = entries.find(({ name }) => name?.startsWith(marked))?.name?.slice(marked.length);
    const holder = base ? read(base, readText(base) ?? '') : own;
    return {
      ...parsed,
      plugins: holder.compilerOptions?.plugins,
      stateFile:
        api.getTsBuildInfoEmitOutputFilePath({ ...parsed.options, incremental: true }) ?? '',
    };
  });
}
