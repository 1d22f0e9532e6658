// What TypeScript makes of a tsconfig.json.
import { PLUGIN } from '../files.js';
import { pluginsOf } from '../tsconfig.js';
import type { Installed, Options, Parsed, Reference, View } from './installed.js';
import { orNothing, readText } from '../../paths.js';
import { StandIn } from './stand-in.js';

export interface Config extends Parsed {
  readonly plugins: unknown;
  /** Where tsc keeps its .tsbuildinfo, whether it has need of one or not. */
  readonly stateFile: string;
  readonly hasTemplates?: boolean;
  /** Whether its text has a syntax error. Then a stand-in may lack its options, and must not emit. */
  readonly isMistyped?: boolean;
}

type Parse = (
  ts: Installed,
  config: string,
  text: string,
  added: Options,
  view: View,
) => Promise<Config>;

/** The API of 7.0 takes no more options, and tells neither references nor plugins. */
const parseOn70: Parse = async (ts, config, text, added, view) => {
  const { path: file, text: shown } = new StandIn(config, text, added);
  const textOf: View['textOf'] = (path) => (path === file ? shown : view.textOf(path));
  const parsed = await ts.ask({ ...view, textOf }, (call) =>
    call<Parsed>('parseConfigFile', { file }),
  );
  const { output } = ts.tsc(['--showConfig', '-p', config]);
  const { references } = orNothing(() => JSON.parse(output) as { references?: Reference[] }) ?? {};
  const projectReferences = references?.map((each) => ({ ...each, originalPath: each.path }));
  return { ...parsed, projectReferences, plugins: pluginsOf(config), stateFile: '' };
};

/** A config, with the options of the command line. */
export const parse: Parse = (ts, config, text, added, view) => {
  if (!ts.canEmit) return parseOn70(ts, config, text, added, view);
  // TypeScript keeps only the name of a plugin's entry. So ours is named after its file, in as many letters.
  const files = new Map<string, string>();
  const textOf: View['textOf'] = (path) => {
    const found = view.textOf(path) ?? (path === config ? text : readText(path));
    const name = `#${files.size}`.padEnd(PLUGIN.length, '#');
    files.set(name, found ?? '');
    return found?.replaceAll(PLUGIN, name);
  };
  return ts.ask({ ...view, textOf }, async (call) => {
    type Read = { config?: { compilerOptions?: Options }; error?: unknown };
    const read = (jsonText = ''): Promise<Read> =>
      call('parseConfigFileTextToJson', { fileName: config, jsonText });
    const { config: own, error } = await read(text);
    let parsed = await call<Parsed>('parseConfigFile', { file: config });
    const entries = (parsed.options.plugins ?? []) as { name: string }[];
    const holder = await read(entries.map(({ name }) => files.get(name)).find(Boolean));
    if (Object.keys(added).length > 0) {
      const json = { ...own, compilerOptions: { ...own?.compilerOptions, ...added } };
      const input = { json, configFileName: config };
      const { options, fileNames } = await call<Parsed>('parseJsonConfigFileContent', input);
      const given = Object.fromEntries(Object.keys(added).map((name) => [name, options[name]]));
      parsed = { ...parsed, fileNames, options: { ...parsed.options, ...given } };
    }
    const compilerOptions = { ...parsed.options, incremental: true };
    return {
      ...parsed,
      plugins: holder.config?.compilerOptions?.plugins,
      isMistyped: !!error,
      hasTemplates: [...files.values()].some((each) => each.includes('${configDir}')),
      stateFile: await call('getTsBuildInfoEmitOutputFilePath', { compilerOptions }),
    };
  });
};
