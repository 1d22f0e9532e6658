import { MODULE } from '../../language/words.js';
import { resolveOptions, type Options, type ResolvedOptions } from '../../options.js';
import esbuildPlugin from '../esbuild/index.js';
import { tsdownHooks } from '../libraries/tsdown.js';
import { watchDeclarations } from '../libraries/watch.js';
import type { RollupPlugin } from '../shared/plugin-types.js';
import { firstPass, lastPass, surround } from '../rollup/passes.js';
import { joinNuxtServer } from './nuxt.js';
import { sideBuildCheck } from './side-builds.js';

/** Vite 6 and earlier give their config hooks no context. */
type ConfigContext = { meta?: { rolldownVersion?: string } } | undefined;

interface ResolvedConfig {
  root: string;
  plugins: RollupPlugin[];
  environments?: object;
  optimizeDeps: { esbuildOptions?: { plugins?: object[] } };
}

/** The runtime is imported only after expansion. Vite would discover it late, and reload. */
const excluded = (): string[] => [MODULE, `${MODULE}/runtime`];

/** Pre-bundling has plugins of its own, and renames variables before any other plugin sees them. */
function preBundling(options: ResolvedOptions, context: ConfigContext): object {
  if (!context?.meta?.rolldownVersion) {
    return { exclude: excluded(), esbuildOptions: { plugins: [forEsbuild(options)] } };
  }
  const plugin = {
    name: `${MODULE}:pre-bundle`,
    options: (input: { plugins: unknown[] }) =>
      input.plugins.some(isScanner) ? undefined : surround(options, input),
  };
  return { exclude: excluded(), rolldownOptions: { plugins: [plugin] } };
}

/** The scan for dependencies shares those plugins. It only lists imports, and one error ends it. */
function isScanner(plugin: unknown): boolean {
  return !!(plugin as Partial<RollupPlugin> | undefined)?.name?.startsWith('vite:dep-scan');
}

/** Vite 7 and earlier pre-bundle with esbuild. */
function forEsbuild(options: ResolvedOptions): object {
  const { name, setup } = esbuildPlugin(options);
  return {
    name,
    setup: (build: { initialOptions: { plugins: unknown[] } }) =>
      build.initialOptions.plugins.some(isScanner) ? undefined : setup(build),
  };
}

/** A plugin for Vite and Vitest. It runs first wherever it is listed. */
function injectPlugin(options?: Options): RollupPlugin {
  const resolved = resolveOptions(options);
  watchDeclarations(resolved);
  const tsdown = tsdownHooks(resolved);
  let isVite = false;
  const plugin = {
    ...firstPass(resolved),
    // tsdown takes Vite's plugins, and calls none of Vite's own hooks.
    ...tsdown,
    options(input: object): object | undefined {
      tsdown.options(input);
      watchDeclarations(resolved);
      return isVite ? undefined : surround(resolved, input);
    },
    // This is the place of the last pass. The hook's own `order` keeps the first one early.
    enforce: 'post',
    config: () => ({
      optimizeDeps: { exclude: excluded() },
      // A build bundles each worker apart, with none of the config's plugins.
      worker: { plugins: () => [injectPlugin(resolved)] },
      // For the advice in `runtime/uncompiled.ts`, and for `override.value`.
      ...(process.env.VITEST && {
        define: { __inject_macro__: resolved.overridable ? '"overridable"' : 'true' },
      }),
    }),
    configEnvironment(this: ConfigContext) {
      return { optimizeDeps: preBundling(resolved, this) };
    },
    configResolved({ root, plugins, environments, optimizeDeps }: ResolvedConfig) {
      isVite = true;
      // Vite 5 has no `configEnvironment`.
      if (!environments)
        ((optimizeDeps.esbuildOptions ??= {}).plugins ??= []).unshift(forEsbuild(resolved));
      const place = plugins.findLastIndex(({ name }) => name === MODULE);
      const last = { ...lastPass(resolved, null), ...sideBuildCheck(plugins) };
      // Of the hooks that ask to be first, Vite runs the one that is listed first.
      plugins.unshift(...plugins.splice(place, 1, last));
      const isNuxt = plugins.some(({ name }) => name?.startsWith('nuxt:'));
      return isNuxt ? joinNuxtServer(root, resolved) : undefined;
    },
  };
  return plugin;
}

export = injectPlugin;
