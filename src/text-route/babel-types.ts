// @babel/types for the text route, which reaches it through the bundle, `babel-parts.ts`. Babel's
// builders check each field of each node, which costs more than the rest of a small expansion, and
// the Babel routes run the same code with them. So these check nothing.
import {
  addComment,
  addComments,
  BUILDER_KEYS,
  FUNCTION_TYPES,
  getBindingIdentifiers,
  getOuterBindingIdentifiers,
  inheritsComments,
  isCallExpression,
  isDeclaration,
  isExpression,
  isForXStatement,
  isFunction,
  isIdentifier,
  isLoop,
  isTSInterfaceDeclaration,
  isTSTypeAliasDeclaration,
  isValidIdentifier,
  matchesPattern,
  NODE_FIELDS,
  removeComments,
  VISITOR_KEYS,
} from '@babel/types';
import type { Builders } from '../expand/build.js';

type Builder = (...values: unknown[]) => object;

function builderOf(type: string, keys: readonly string[]): Builder {
  const defaults = keys.map((key): unknown => NODE_FIELDS[type]?.[key]?.default ?? null);
  return (...values) => {
    const node: Record<string, unknown> = { type };
    for (let index = 0; index < keys.length; index++) {
      const fallback = defaults[index];
      node[keys[index] as string] = values[index] ?? (Array.isArray(fallback) ? [] : fallback);
    }
    return node;
  };
}

const builders = Object.entries(BUILDER_KEYS).map(([type, keys]): [string, Builder] => [
  type.replace(/^JSX|^./, (start) => start.toLowerCase()),
  builderOf(type, keys),
]);

export const types = {
  ...(Object.fromEntries(builders) as unknown as Builders),
  addComment,
  addComments,
  getBindingIdentifiers,
  getOuterBindingIdentifiers,
  inheritsComments,
  isCallExpression,
  isDeclaration,
  isExpression,
  isForXStatement,
  isFunction,
  isIdentifier,
  isLoop,
  isTSInterfaceDeclaration,
  isTSTypeAliasDeclaration,
  isValidIdentifier,
  matchesPattern,
  removeComments,
  FUNCTION_TYPES,
  VISITOR_KEYS,
};
