// SvelteKit 2 and vite-plugin-pwa bundle a service worker in a build of its own, which has none of the
// config's plugins. It shows only as a script that turns up at the top of an output folder.
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { MODULE } from '../../language/words.js';
import { notExpanded, userError } from '../shared/errors.js';
import type { RollupPlugin } from '../shared/plugin-types.js';

/** From the error in `runtime/uncompiled.ts`, which such a build bundles in the macro's place. */
const UNCOMPILED = `${MODULE} reached run time without being compiled`;

/** The fix, for the plugin of this build that can have made the file. */
function causeOf(file: string, plugins: readonly Partial<RollupPlugin>[]): string {
  const has = (prefix: string): boolean => plugins.some(({ name }) => name?.startsWith(prefix));
  if (has('vite-plugin-sveltekit') && basename(file) === 'service-worker.js') {
    return (
      'SvelteKit 2 lets no plugin into its service worker: upgrade to 3, or keep the macro out of ' +
      'the worker and what it imports.'
    );
  }
  const fix = has('vite-plugin-pwa')
    ? 'If it is the worker of vite-plugin-pwa, also list that in injectManifest.buildPlugins.vite.'
    : 'Give the build that makes it a plugin too, or keep the macro out of it.';
  return `It was built apart, without "${MODULE}/vite". ${fix}`;
}

/** What was built with the plugin, by folder. It is shared, since one build may start another. */
const outputs = new Map<string, { readonly time: number; readonly names: ReadonlySet<string> }>();

function record(folder: string, written: readonly string[]): void {
  const earlier = outputs.get(folder)?.names ?? [];
  const names = new Set([...earlier, ...written.filter((name) => !name.includes('/'))]);
  outputs.set(folder, { time: Date.now(), names });
}

function isUncompiled(file: string, since: number): boolean {
  const stats = /\.[cm]?js$/.test(file) ? statSync(file, { throwIfNoEntry: false }) : undefined;
  if (!stats?.isFile() || stats.mtimeMs < since) return false;
  return readFileSync(file, 'utf8').includes(UNCOMPILED);
}

function findUncompiled(since: number): string | undefined {
  return [...outputs]
    .filter(([folder, { time }]) => time >= since && existsSync(folder))
    .flatMap(([folder, { names }]) =>
      readdirSync(folder).flatMap((name) => (names.has(name) ? [] : join(folder, name))),
    )
    .find((file) => isUncompiled(file, since));
}

/** Hooks that fail a build in which that happened. */
export function sideBuildCheck(plugins: readonly RollupPlugin[]): object {
  let began = Infinity;
  return {
    buildStart(): void {
      began = Date.now();
    },
    writeBundle({ dir }: { dir?: string }, bundle: object): void {
      if (dir) record(resolve(dir), Object.keys(bundle));
    },
    closeBundle: {
      order: 'post',
      sequential: true,
      handler(): void {
        const file = findUncompiled(began);
        if (file) throw userError(notExpanded(relative('.', file), causeOf(file, plugins)));
      },
    },
  };
}
