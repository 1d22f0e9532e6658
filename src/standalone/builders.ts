// @babel/types for the expander on the text route. Babel's builders check each field of each node,
// which costs more than the rest of a small expansion, and the Babel routes run the same code with them.
import type { Types } from '../expand/build.js';
import { types } from './babel-parts.js';

type Builder = (...values: unknown[]) => object;

function builderOf(type: string, keys: readonly string[]): Builder {
  const defaults = keys.map((key): unknown => types.NODE_FIELDS[type]?.[key]?.default ?? null);
  return (...values) => {
    const node: Record<string, unknown> = { type };
    for (let index = 0; index < keys.length; index++) {
      const fallback = defaults[index];
      node[keys[index] as string] = values[index] ?? (Array.isArray(fallback) ? [] : fallback);
    }
    return node;
  };
}

const builders = Object.entries(types.BUILDER_KEYS).map(([type, keys]): [string, Builder] => [
  type.replace(/^JSX|^./, (start) => start.toLowerCase()),
  builderOf(type, keys),
]);

export const uncheckedTypes: Types = { ...types, ...Object.fromEntries(builders) };
