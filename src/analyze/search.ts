// Looks through a tree with no regard to scopes.
import type * as t from '@babel/types';
import type { Slots } from './path.js';

/** `VISITOR_KEYS` of the @babel/types that matches the tree. */
export type VisitorKeys = Readonly<Record<string, readonly string[] | undefined>>;

/** Whether a child is a property's name, and so neither a variable nor any other code. */
function isPropertyName(node: t.Node, key: string): boolean {
  return (key === 'key' || key === 'property') && !('computed' in node && node.computed);
}

/** Whether a node, or any below it but the names of properties, passes a test. Does not recurse. */
export function contains(
  keys: VisitorKeys,
  root: t.Node,
  test: (node: t.Node) => unknown,
): boolean {
  const pending = [root];
  for (let node; (node = pending.pop());) {
    if (test(node)) return true;
    for (const key of keys[node.type] ?? []) {
      const slot = (node as unknown as Slots)[key];
      if (Array.isArray(slot)) {
        for (const child of slot) if (child) pending.push(child);
      } else if (slot && !isPropertyName(node, key)) {
        pending.push(slot);
      }
    }
  }
  return false;
}

export function nameOf(node: t.Node): string | undefined {
  return node.type === 'Identifier' || node.type === 'JSXIdentifier' ? node.name : undefined;
}

/** How often each name stands in a tree, as a variable, a type or anything else but a property. */
export function countNames(keys: VisitorKeys, root: t.Node): Map<string, number> {
  const counts = new Map<string, number>();
  contains(keys, root, (node) => {
    const name = nameOf(node);
    if (name) counts.set(name, (counts.get(name) ?? 0) + 1);
  });
  return counts;
}
