// The two passes behind the Rollup and Vite entries: one before all other plugins, and one after.
import { MODULE } from '../../language/words.js';
import type { ResolvedOptions } from '../../options.js';
import type { Compiled } from '../../text-route/compile.js';
import { declarationHooks } from '../libraries/watch.js';
import { cacheKey } from '../shared/cache-key.js';
import { notExpanded, userError, withoutStack } from '../shared/errors.js';
import {
  COMPONENT,
  expandSource,
  isUserError,
  languages,
  MDX,
  MENTION,
  SCRIPT,
} from '../shared/source.js';

interface Context {
  getModuleInfo(id: string): object | null;
}

type Handler = (
  this: Context,
  code: string,
  id: string,
  meta?: { moduleType?: string },
) => Compiled | undefined;

export interface Pass {
  readonly name: string;
  readonly transform: { order: Order; filter: { code: RegExp }; handler: Handler };
}

type Order = 'pre' | 'post' | null;

/** Vite's queries for a file's text and for its address. */
const AS_DATA = /[?&](raw|url)(&|$)/;

/** A part of a component, which its own plugin has cut from the expanded whole. */
const AS_BLOCK = /[?&](vue|svelte)&/;

/** Rolldown's module types and the import attributes that take a file as it is. */
const DATA_TYPE = /^(text|bytes|binary|base64|dataurl|asset|copy|empty)$/;

function isData(context: Context, id: string, moduleType = ''): boolean {
  if (AS_DATA.test(id) || DATA_TYPE.test(moduleType)) return true;
  // Vite's dev server throws on a property that it lacks.
  const info = context.getModuleInfo(id);
  const { type = '' } = info && 'attributes' in info ? (info.attributes as { type?: string }) : {};
  return DATA_TYPE.test(type);
}

function pass(
  name: string,
  order: Order,
  run: (code: string, file: string, query: string) => Compiled | undefined,
): Pass {
  const handler: Handler = function (code, id, meta) {
    // Older hosts ignore the filter.
    if (!MENTION.test(code) || isData(this, id, meta?.moduleType)) return undefined;
    const file = id.replace(/\?.*/, '');
    try {
      const result = run(code, file, id.slice(file.length));
      // Hosts assign to both fields.
      return result && { ...result };
    } catch (error) {
      throw isUserError(error) ? withoutStack(error) : error;
    }
  };
  return { name, transform: { order, filter: { code: MENTION }, handler } };
}

export function firstPass(options: ResolvedOptions): Pass {
  return pass(MODULE, 'pre', (code, file, query) => {
    if (SCRIPT.test(file)) return expandSource(code, file, options);
    if (AS_BLOCK.test(query)) return undefined;
    // Astro may cut a script from the file as it is on disk.
    if (COMPONENT.test(file) && !/[?&]astro&/.test(query)) return expandSource(code, file, options);
    // A script inside another file, such as `index.html?html-proxy&index=0.js`.
    const language = SCRIPT.exec(query)?.[0].slice(1);
    return language ? languages().compileAs(language, code, file, options) : undefined;
  });
}

/** Vite and Vitest key their caches on the names of the plugins, so this one's has our key. */
export function lastPass(options: ResolvedOptions, order: Order): Pass {
  const last = pass(`${MODULE}:${cacheKey(options)}`, order, (code, file) => {
    if (MDX.test(file)) return expandSource(code, file, options);
    if (languages().importsMacro(code)) throw userError(notExpanded(file.replace(/^\0/, '')));
    return undefined;
  });
  return { ...last, ...declarationHooks };
}

/** An `options` hook that puts a build's plugins between the two passes. */
export function surround(options: ResolvedOptions, input: { plugins?: unknown }): object {
  return {
    ...input,
    plugins: [firstPass(options), input.plugins, lastPass(options, 'post')].flat(),
  };
}
