// One plugin serves Bun's runtime and its bundler.
import { readFileSync } from 'node:fs';
import { SCRIPT } from '../integrations/source.js';
import { MODULE } from '../language/words.js';
import { isScript, type Expand } from './expand.js';

export interface BunPlugin {
  name: string;
  setup(build: unknown): void;
}

interface Builder {
  onLoad(
    filter: { filter: RegExp; namespace: string },
    load: (file: { path: string; loader?: string }) => object | undefined,
  ): void;
}

export function bunPlugin(expand: Expand): BunPlugin {
  const setup = (build: Builder): void =>
    build.onLoad({ filter: SCRIPT, namespace: 'file' }, ({ path, loader }) => {
      // The bundler says how it will read the file, which may be as text. The runtime does not.
      if (!isScript(path) || (loader && !/^[jt]sx?$/.test(loader))) return undefined;
      const source = readFileSync(path, 'utf8');
      const contents = expand(source, path);
      return contents === source ? undefined : { contents, ...(loader && { loader }) };
    });
  return { name: MODULE, setup };
}

export function hookBun(expand: Expand): void {
  const { Bun } = globalThis as unknown as { Bun: { plugin(plugin: BunPlugin): void } };
  Bun.plugin(bunPlugin(expand));
}
