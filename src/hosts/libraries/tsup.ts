// tsup makes declarations in a worker that gets no plugin, so the worker is started with our patch.
// It also lists plugins of its own before the user's. With `emitDecoratorMetadata`, one has SWC
// read every script from disk, and no later plugin can load one. So SWC is handed the expansion.
import { readFile } from 'node:fs/promises';
import threads from 'node:worker_threads';
import { preloadWith } from '../../checker/classic/inherit.js';
import type { ResolvedOptions } from '../../options.js';
import type { EsbuildBuild } from '../shared/plugin-types.js';
import { userError } from '../shared/errors.js';
import { expandSource } from '../shared/source.js';
import { canPatch } from './can-patch.js';

interface Swc {
  transform(code: string, settings: object): Promise<unknown>;
  transformFile(this: void, file: string, settings?: object): Promise<unknown>;
}

/** The builds that are running, which share one SWC. */
const running = new Map<EsbuildBuild, ResolvedOptions>();
const wrapped = new WeakSet<Swc>();

const MIXED_GLOBALS =
  'inject.macro: tsup makes all declarations with the `globals` of its first config, so a type from ' +
  'another config may be wrong. Run tsup once for each config.';

const TSUP_FILE = /[\\/]tsup[\\/]dist[\\/](index|rollup)\.js$/;
/** The `globals` of each plugin that was made. The worker cannot tell which is its config's. */
const globals = new Set<string>();

/** Runs as the config is read, since the worker starts before any plugin is set up. */
export function prepareWorker(options: ResolvedOptions): void {
  if (!Object.keys(require.cache).some((file) => TSUP_FILE.test(file))) return;
  const isPrepared = globals.size > 0;
  globals.add(options.globals.toSorted().join());
  if (isPrepared) return;
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [file, settings]: [string, object?], derived): object {
      const isTsups = TSUP_FILE.test(String(file)) && canPatch(process.cwd());
      if (isTsups && globals.size > 1) console.warn(MIXED_GLOBALS);
      const scripts = isTsups && JSON.stringify([preloadWith(options), file]);
      const args = scripts
        ? [`${scripts}.forEach((each) => require(each))`, { ...settings, eval: true }]
        : [file, settings];
      return Reflect.construct(Worker, args, derived) as object;
    },
  });
}

function splitPlugins(build: EsbuildBuild): { own: string[]; listed: string[] } {
  const names = (build.initialOptions.plugins ?? []).map(({ name }) => name);
  const count = names.includes('modify-options') ? names.indexOf('svelte') + 1 : 0;
  return { own: names.slice(0, count), listed: names.slice(count) };
}

/** The names of the plugins whose order the user chooses. */
export function listedPlugins(build: EsbuildBuild): string[] {
  return splitPlugins(build).listed;
}

/** As tsup finds it. Without it, tsup warns and leaves the files to us. */
function findSwc(): Swc | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- the project's own
    return require(require.resolve('@swc/core', { paths: [process.cwd()] })) as Swc;
  } catch {
    return undefined;
  }
}

function wrap(swc: Swc): void {
  const { transformFile } = swc;
  swc.transformFile = async (file, settings) => {
    const source = await readFile(file, 'utf8');
    const [result, ...others] = [...running.values()].map((each) =>
      expandSource(source, file, each),
    );
    if (!result) return transformFile(file, settings);
    if (others.some((other) => other?.code !== result.code)) {
      throw userError(
        `inject.macro: two configs of tsup expand ${file} with different options, and with ` +
          'emitDecoratorMetadata they share one compiler. Run tsup once for each config.',
      );
    }
    const inputSourceMap = JSON.stringify(result.map);
    return swc.transform(result.code, { ...settings, filename: file, inputSourceMap });
  };
  wrapped.add(swc);
}

export function expandForSwc(build: EsbuildBuild, options: ResolvedOptions): void {
  const swc = splitPlugins(build).own.includes('swc') && findSwc();
  if (!swc) return;
  if (!wrapped.has(swc)) wrap(swc);
  build.onStart(() => {
    running.set(build, options);
    return {};
  });
  build.onEnd(() => {
    running.delete(build);
    return {};
  });
}
