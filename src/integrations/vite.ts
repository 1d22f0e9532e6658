import { MODULE } from '../language/words.js';
import { resolveOptions, type Options, type ResolvedOptions } from '../options.js';
import esbuildPlugin from './esbuild.js';
import type { RollupPlugin } from './plugin-types.js';
import { firstPass, lastPass, surround } from './rollup-hooks.js';

/** Vite 6 and earlier give their config hooks no context. */
type ConfigContext = { meta?: { rolldownVersion?: string } } | undefined;

/** Pre-bundling has plugins of its own, and renames variables before any other plugin sees them. */
function preBundling(options: ResolvedOptions, context: ConfigContext): object {
  // The runtime is imported only after expansion. Vite would discover it late, and reload.
  const exclude = [MODULE, `${MODULE}/runtime`];
  if (!context?.meta?.rolldownVersion) {
    return { exclude, esbuildOptions: { plugins: [outsideScan(esbuildPlugin(options))] } };
  }
  const plugin = {
    name: `${MODULE}:pre-bundle`,
    options: (input: { plugins: unknown[] }) =>
      input.plugins.some(isScanner) ? undefined : surround(options, input),
  };
  return { exclude, rolldownOptions: { plugins: [plugin] } };
}

/** The scan for dependencies shares those plugins. It only lists imports, and one error ends it. */
function isScanner(plugin: unknown): boolean {
  return !!(plugin as Partial<RollupPlugin> | undefined)?.name?.startsWith('vite:dep-scan');
}

function outsideScan({ name, setup }: ReturnType<typeof esbuildPlugin>): object {
  return {
    name,
    setup: (build: { initialOptions: { plugins: unknown[] } }) =>
      build.initialOptions.plugins.some(isScanner) ? undefined : setup(build),
  };
}

/** A plugin for Vite and Vitest. It runs first wherever it is listed. */
function injectPlugin(options?: Options): RollupPlugin {
  const resolved = resolveOptions(options);
  const plugin = {
    ...firstPass(resolved),
    // This is the place of the last pass. The hook's own `order` keeps the first one early.
    enforce: 'post',
    config: () => ({
      optimizeDeps: { exclude: [MODULE] },
      // A build bundles each worker apart, with none of the config's plugins.
      worker: { plugins: () => [injectPlugin(resolved)] },
    }),
    configEnvironment(this: ConfigContext) {
      return { optimizeDeps: preBundling(resolved, this) };
    },
    configResolved({ plugins }: { plugins: RollupPlugin[] }) {
      const place = plugins.findLastIndex(({ name }) => name === MODULE);
      // Of the hooks that ask to be first, Vite runs the one that is listed first.
      plugins.unshift(...plugins.splice(place, 1, lastPass(resolved, null)));
    },
  };
  return plugin;
}

export = injectPlugin;
