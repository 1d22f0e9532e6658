// One plugin serves Bun's runtime and its bundler.
import { readFileSync } from 'node:fs';
import { SCRIPT } from '../shared/source.js';
import { MODULE } from '../../language/words.js';
import { isScript, type Expand } from '../shared/register/expand.js';

type SetUp = { name: string; setup(build: unknown): void };

/** A user's declaration file cannot import this, but spells out the private type behind it. */
export type BunPlugin = SetUp;

interface Bun {
  version: string;
  semver: { order(a: string, b: string): number };
  plugin(plugin: BunPlugin): void;
  resolveSync(specifier: string, from: string): string;
}

interface Builder {
  /** Only the bundler has one. */
  config?: object;
  onResolve(
    filter: { filter: RegExp },
    resolve: (request: { path: string; resolveDir: string; with?: { type?: string } }) => void,
  ): void;
  onLoad(
    filter: { filter: RegExp; namespace: string },
    load: (file: { path: string; loader?: string }) => { contents: string } | undefined,
  ): void;
}

const bun = (): Bun => (globalThis as unknown as { Bun: Bun }).Bun;

/** Fills a set with the scripts that the build imports as text or as files. */
function findAssets(build: Builder): Set<string> {
  const assets = new Set<string>();
  if (!build.config) return assets;
  build.onResolve({ filter: SCRIPT }, (request) => {
    if (!/^(text|file|bytes)$/.test(request.with?.type ?? '')) return;
    try {
      assets.add(bun().resolveSync(request.path, request.resolveDir));
    } catch {
      // Another plugin resolves it, or Bun reports it.
    }
  });
  return assets;
}

export function bunPlugin(expand: Expand): BunPlugin {
  const setup = (build: Builder): void => {
    const assets = findAssets(build);
    build.onLoad({ filter: SCRIPT, namespace: 'file' }, ({ path, loader = 'js' }) => {
      if (!isScript(path) || assets.has(path) || !/^[jt]sx?$/.test(loader)) return undefined;
      const source = readFileSync(path, 'utf8');
      const contents = expand(source, path);
      return contents === source ? undefined : { contents };
    });
  };
  return { name: MODULE, setup };
}

export function hookBun(expand: Expand): void {
  const { version, semver } = bun();
  // Before that, a plugin cannot decline a file, and a CommonJS file that it loads loses its exports.
  if (semver.order(version, '1.5.0') < 0) {
    throw new Error(
      `inject.macro: register needs Bun 1.5 or later, and this is ${version}. ` +
        'Upgrade Bun, or build first with the plugin "inject.macro/bun".',
    );
  }
  bun().plugin(bunPlugin(expand));
}
