// Nuxt has Nitro build its server after Vite is done, with Rollup and none of Vite's plugins.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MODULE } from '../../language/words.js';
import type { ResolvedOptions } from '../../options.js';
import { usesMacro } from '../libraries/sources.js';
import rollupPlugin from '../rollup/index.js';
import type { RollupPlugin } from '../shared/plugin-types.js';

interface RollupConfig {
  plugins?: (RollupPlugin | undefined | RollupPlugin[])[];
}

interface Nitro {
  options: { dev: boolean; alias: Record<string, string>; externals?: { inline?: unknown[] } };
  hooks: {
    hook(name: 'rollup:before', callback: (nitro: Nitro, config: RollupConfig) => void): void;
    hook(name: 'prerender:init', callback: (renderer: Nitro) => void): void;
  };
}

interface Kit {
  tryUseNuxt(): { hook(name: 'nitro:build:before', callback: (nitro: Nitro) => void): void } | null;
}

function findKit(root: string): string | undefined {
  try {
    return createRequire(join(root, 'index.js')).resolve('nuxt/kit');
  } catch {
    return undefined;
  }
}

function extend(nitro: Nitro, options: ResolvedOptions): void {
  // In development, Nitro leaves the JavaScript outside `server` to Node, and all that it imports.
  // Other files stay so, as they may need their own `__dirname`.
  const { dev, alias } = nitro.options;
  const inline = [alias['#shared'] ?? [], usesMacro].flat();
  if (dev) ((nitro.options.externals ??= {}).inline ??= []).push(...inline);
  nitro.hooks.hook('rollup:before', (_, config) => {
    const plugins = config.plugins ?? [];
    // One that the user has listed keeps its own options.
    if (plugins.flat().some((plugin) => plugin?.name === MODULE)) return;
    config.plugins = [rollupPlugin(options), ...plugins];
  });
  nitro.hooks.hook('prerender:init', (renderer) => extend(renderer, options));
}

/** Gives the server of the Nuxt that runs this Vite the plugin too. */
export async function joinNuxtServer(root: string, options: ResolvedOptions): Promise<void> {
  const file = findKit(root);
  const kit = file ? ((await import(pathToFileURL(file).href)) as Kit) : undefined;
  kit?.tryUseNuxt()?.hook('nitro:build:before', (nitro) => extend(nitro, options));
}
