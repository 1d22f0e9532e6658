// What TypeScript makes of a tsconfig.json.
import { dirname } from 'node:path';
import { PLUGIN } from '../files.js';
import type * as Library from '../tsconfig.js';
import type { Installed, Options, Parsed, Reference, View } from './installed.js';
import { absolute, orNothing, readText } from '../paths.js';
import { StandIn } from './stand-in.js';

export interface Config extends Parsed {
  readonly plugins: unknown;
  /** Where tsc keeps its .tsbuildinfo, whether it has need of one or not. */
  readonly stateFile: string;
  readonly hasTemplates?: boolean;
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

/** A config, with the options of the command line. */
export function parse(
  ts: Installed,
  config: string,
  text: string,
  added: Options,
  view: View,
): Config {
  if (!ts.canEmit) return parseOn70(ts, config, text, added, view);
  // TypeScript keeps only the name of a plugin's entry. So ours is named after its file, in as many letters.
  const holders = new Map<string, { path: string; text: string }>();
  let hasTemplates = false;
  const textOf: View['textOf'] = (path) => {
    const found = view.textOf(path) ?? (path === config ? text : readText(path));
    const name = `#${holders.size}`.padEnd(PLUGIN.length, '#');
    holders.set(name, { path, text: found ?? '' });
    hasTemplates ||= !!found?.includes('${configDir}');
    return found?.replaceAll(PLUGIN, name);
  };
  return ts.ask({ ...view, textOf }, (api) => {
    const read = ({ path, text }: { path: string; text: string }): { compilerOptions?: Options } =>
      api.parseConfigFileTextToJson(path, text).config ?? {};
    let parsed = api.parseConfigFile(config);
    const entries = (parsed.options.plugins ?? []) as { name: string }[];
    const [holder] = entries.flatMap(({ name }) => holders.get(name) ?? []);
    if (Object.keys(added).length > 0) {
      const own = read({ path: config, text });
      const json = { ...own, compilerOptions: { ...own.compilerOptions, ...added } };
      const { options, fileNames } = api.parseJsonConfigFileContent(json, {
        configFileName: config,
      });
      const given = Object.keys(added).map((name) => [name, options[name]] as const);
      parsed = {
        ...parsed,
        fileNames,
        options: { ...parsed.options, ...Object.fromEntries(given) },
      };
    }
    const stateFile = api.getTsBuildInfoEmitOutputFilePath({
      ...parsed.options,
      incremental: true,
    });
    const plugins = holder && read(holder).compilerOptions?.plugins;
    return { ...parsed, plugins, hasTemplates, stateFile };
  });
}
