// tsdown shows its config to plugins before it loads TypeScript, so it needs no other step.
// Its declarations for CommonJS come from a build that has none of the user's plugins.
import path from 'node:path';
import { isPreloaded, preloadWith } from '../../checker/classic/inherit.js';
import type * as Patch from '../../checker/classic/patch.js';
import { findTypeScript } from '../../checker/installed.js';
import { orNothing } from '../../paths.js';
import { MODULE } from '../../language/words.js';
import type { ResolvedOptions } from '../../options.js';
import { canPatch } from './can-patch.js';
import {
  generatorsOf,
  pluginsNamed,
  replaceDeclarations,
  retryAsWritten,
  type Input,
} from './generate.js';
import { trustChildren } from './watch.js';

type Setting = string | boolean | undefined;

interface Config {
  cwd: string;
  tsconfig: Setting;
  dts: false | { tsconfig?: Setting; generator?: unknown; tsgo?: { enabled?: boolean } };
  inputOptions?: Input | ((input: Input, ...rest: unknown[]) => Input | Promise<Input | undefined>);
}

/** As tsdown lays the user's options over its own. */
function merge(own: unknown, given: unknown): unknown {
  if (own?.constructor !== Object || given?.constructor !== Object) return given ?? own;
  const entries = Object.entries(given as Record<string, unknown>);
  const merged = entries.map(([key, value]) => [key, merge(Reflect.get(own, key), value)]);
  return { ...own, ...Object.fromEntries(merged) };
}

/** Only `inputOptions` reaches all of tsdown's builds. In 0.21, its `plugins` replace all others. */
function addPlugin(config: Config, plugin: object): void {
  const given = config.inputOptions;
  const add = (input: Input): Input => ({ ...input, plugins: [input.plugins, plugin] });
  if (typeof given === 'function') {
    config.inputOptions = async (input, ...rest) => add((await given(input, ...rest)) ?? input);
  } else {
    config.inputOptions = given?.plugins
      ? add(given)
      : (input) => add(merge(input, given) as Input);
  }
}

let isPatching = false;

function patch(folder: string, options: ResolvedOptions): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- other hosts do not need it
  const { patchCompilers } = require('../../checker/classic/patch.js') as typeof Patch;
  if (!isPatching && !isPreloaded() && canPatch(folder)) {
    isPatching = true;
    patchCompilers({ args: [], options, forcesDeclarations: true });
    // For `parallel`, which forks.
    process.execArgv.push('--require', preloadWith(options));
  }
}

function prepare(config: Config, options: ResolvedOptions): void {
  if (!config.dts) return;
  const { tsconfig = config.tsconfig } = config.dts;
  // In a workspace, tsdown may have another TypeScript than the package has.
  const folders = [config.cwd, path.dirname(process.argv[1] ?? '')];
  const isNative = folders.some((folder) => orNothing(() => findTypeScript(folder).isNative));
  // An older tsdown has `tsgo` in place of `generator`.
  const isTsgo = isNative || (config.dts.tsgo && config.dts.tsgo.enabled !== false);
  const { generator = isTsgo ? 'tsgo' : 'tsc' } = config.dts;
  if (generator === 'tsc') {
    patch(config.cwd, options);
  } else if ((generator === 'tsgo' || generator === 'tsrs') && typeof tsconfig === 'string') {
    trustChildren();
    addPlugin(config, {
      name: `${MODULE}:declarations`,
      options(input: Input): void {
        for (const plugin of generatorsOf(input)) {
          replaceDeclarations(plugin, path.resolve(config.cwd, tsconfig), options);
        }
      },
    });
  }
}

interface Hooks {
  tsdownConfigResolved(this: void, config: Config): void;
  options(this: void, input: Input & { cwd?: string }): void;
}

/** An older tsdown shows no config, and none does to a plugin in `inputOptions`. */
export function tsdownHooks(options: ResolvedOptions): Hooks {
  let isPrepared = false;
  return {
    tsdownConfigResolved(config) {
      isPrepared = true;
      prepare(config, options);
    },
    options(input) {
      generatorsOf(input).forEach(retryAsWritten);
      const isTsdown = pluginsNamed('tsdown:', input).length > 0;
      if (isTsdown && !isPrepared) patch(input.cwd ?? process.cwd(), options);
    },
  };
}
