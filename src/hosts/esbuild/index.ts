import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { MODULE } from '../../language/words.js';
import { resolveOptions, type Options, type ResolvedOptions } from '../../options.js';
import type { Compiled, SourceError } from '../../text-route/compile.js';
import { notExpanded } from '../shared/errors.js';
import { inlineMap } from '../../inline-map.js';
import type { EsbuildBuild, EsbuildMessage, EsbuildPlugin } from '../shared/plugin-types.js';
import { expandSource, isUserError, languages, MENTION, RAW, SCRIPT } from '../shared/source.js';
import { expandForSwc, listedPlugins, prepareWorker } from '../libraries/tsup.js';
import { watchDeclarations } from '../libraries/watch.js';

const SCRIPT_LOADER = /^[jt]sx?$/;

/** The loader that the build sets for a file. The longest extension wins, as in `.raw.js`. */
function chosenLoader(file: string, loaders: Record<string, string>): string | undefined {
  const [extension] = Object.keys(loaders)
    .filter((each) => each && file.endsWith(each))
    .sort((a, b) => b.length - a.length);
  return extension && loaders[extension];
}

function expand(
  build: EsbuildBuild,
  source: string,
  file: string,
  loader: string | undefined,
  options: ResolvedOptions,
): { contents?: string; errors?: EsbuildMessage[] } | undefined {
  if (!MENTION.test(source)) return undefined;
  let result: Compiled | undefined;
  try {
    result = loader
      ? languages().compileAs(loader, source, file, options)
      : expandSource(source, file, options);
  } catch (error) {
    if (!isUserError(error)) throw error;
    // esbuild would place a thrown error in this file, and not in the user's.
    return { errors: [{ text: error.message, location: (error as SourceError).loc }] };
  }
  if (!result) return undefined;
  if (!build.initialOptions.sourcemap) return { contents: result.code };
  return { contents: inlineMap(result.code, { ...result.map, sources: [path.basename(file)] }) };
}

function expandFiles(build: EsbuildBuild, options: ResolvedOptions): void {
  const { loader: loaders = {} } = build.initialOptions;
  const extensions = Object.keys(loaders).map((each) => `${each.replace(/\W/g, '\\$&')}$`);
  const filter = new RegExp([SCRIPT.source, ...extensions].join('|'));
  build.onLoad({ filter, namespace: 'file' }, async ({ path: file, suffix, with: attributes }) => {
    const loader = chosenLoader(file, loaders);
    const isScript = loader ? SCRIPT_LOADER.test(loader) : SCRIPT.test(file);
    if (!isScript || attributes?.type || RAW.test(suffix)) return undefined;
    // A later plugin may supply a file that is not on disk.
    const result = expand(
      build,
      await readFile(file, 'utf8').catch(() => ''),
      file,
      loader,
      options,
    );
    return result && { ...result, loader: 'default' };
  });
}

function expandStdin(build: EsbuildBuild, options: ResolvedOptions): void {
  const { stdin } = build.initialOptions;
  const { contents = '', loader = 'js', sourcefile = '<stdin>' } = stdin ?? {};
  if (!SCRIPT_LOADER.test(loader)) return;
  const result = expand(build, Buffer.from(contents).toString(), sourcefile, loader, options);
  if (result?.errors) build.onStart(() => result);
  else if (result) build.initialOptions.stdin = { ...stdin, ...result };
}

function refuseSurvivors(build: EsbuildBuild): void {
  const names = listedPlugins(build);
  const earlier = names.slice(0, Math.max(names.indexOf(MODULE), 0)).map((name) => `"${name}"`);
  const describe = (file: string): string =>
    notExpanded(
      file,
      SCRIPT.test(file) && earlier.length > 0
        ? `esbuild lets one plugin load each file, and ${earlier.join(' or ')} came first. ` +
            'List the plugin from "inject.macro/esbuild" before the others.'
        : 'Another plugin loads this file. Use the macro in a script, and import that.',
    );

  build.onResolve({ filter: /^inject\.macro$/ }, ({ importer }) => ({
    errors: [{ text: describe(importer) }],
  }));
  // No import reaches that hook without `bundle`, or where an earlier plugin makes it external.
  build.initialOptions.metafile = true;
  build.onEnd(({ metafile }) => {
    const { inputs = {}, outputs = {} } = metafile ?? {};
    const importers = (modules: typeof outputs): string[] =>
      Object.entries(modules)
        .filter(([, { imports }]) => imports.some((each) => each.path === MODULE))
        .map(([file, { entryPoint }]) => entryPoint ?? file);
    const shipped = importers(outputs);
    const files = shipped.length > 0 && build.initialOptions.bundle ? importers(inputs) : shipped;
    return { errors: files.map((file) => ({ text: describe(file), location: { file } })) };
  });
}

/** A plugin for esbuild and tsup. List it before other plugins that load scripts. */
function injectPlugin(options?: Options): EsbuildPlugin {
  const resolved = resolveOptions(options);
  prepareWorker(resolved);
  watchDeclarations(resolved);
  return {
    name: MODULE,
    setup(host) {
      const build = host as EsbuildBuild;
      expandFiles(build, resolved);
      expandStdin(build, resolved);
      expandForSwc(build, resolved);
      refuseSurvivors(build);
    },
  };
}

export = injectPlugin;
