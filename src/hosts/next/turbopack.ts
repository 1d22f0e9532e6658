// What `withInject` adds to the `turbopack` key of a Next.js config.
import { MODULE } from '../../language/words.js';
import type { ResolvedOptions } from '../../options.js';
import { cacheKey } from '../shared/cache-key.js';
import { MENTION, SCRIPT } from '../shared/source.js';

type Loader = string | { loader: string };

interface Rule {
  condition?: unknown;
  loaders?: Loader[];
  type?: string;
}

export interface TurbopackConfig {
  rules?: Record<string, Rule | (Rule | Loader)[]>;
}

/** Most of the files of a small app, and none with the macro. */
export const FRAMEWORK = /[\\/]node_modules[\\/](next|react|react-dom)[\\/]/;

/** What an import of the macro loads, if it survives. */
const UNCOMPILED = /\/dist\/((esm\/)?runtime\/uncompiled|not-expanded\/.+)\.js$/;

function asRule(item: Rule | Loader): Rule {
  return typeof item === 'string' || 'loader' in item ? { loaders: [item] } : item;
}

function takesAsData({ type = '', loaders = [] }: Rule): boolean {
  const names = loaders.map((each) => (typeof each === 'string' ? each : each.loader));
  if (names.length === 0) return /^(asset|bytes|raw|text)$/.test(type);
  return names.every((name) => /(^|[\\/])raw-loader([\\/]|$)/.test(name));
}

/** The conditions under which the user's rules take a file as it is. */
function dataConditions(rules: TurbopackConfig['rules'] = {}): object[] {
  return Object.entries(rules).flatMap(([path, items]) =>
    [items]
      .flat()
      .map(asRule)
      .filter(takesAsData)
      .map(({ condition }) => (condition ? { all: [{ path }, condition] } : { path })),
  );
}

export function withTurbopackRules(
  own: TurbopackConfig,
  options: ResolvedOptions,
): TurbopackConfig {
  const loader = require.resolve('./turbopack-loader.js');
  const skipped = { any: [{ path: FRAMEWORK }, ...dataConditions(own.rules)] };
  const rule = {
    condition: { all: [{ path: SCRIPT }, { not: skipped }, { content: MENTION }] },
    loaders: [{ loader, options: { options, key: cacheKey(options) } }],
  };
  const refusal = {
    condition: { all: [{ path: UNCOMPILED }, { content: /inject\.macro/ }] },
    loaders: [{ loader, options: { refuse: true } }],
  };
  // Rules run in order. This glob matches every file, and is no key of the user's.
  return { ...own, rules: { [`{*,${MODULE}}`]: [rule, refusal], ...own.rules } };
}
