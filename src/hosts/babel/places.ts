// Metro's plugins need a `loc` on every node, and source maps and coverage are made from them.
import type * as t from '@babel/types';
import type { Slots } from '../../analyze/path.js';
import type { VisitorKeys } from '../../analyze/search.js';

/** Gives each node that has no place that of the node around it, and a root that of `origin`. */
export function fillPlaces(keys: VisitorKeys, roots: readonly t.Node[], origin: t.Node): void {
  const pending: t.Node[] = [];
  const add = (node: t.Node | null | undefined, { loc = null }: t.Node): void => {
    if (!node) return;
    node.loc ??= loc;
    pending.push(node);
  };
  for (const root of roots) add(root, origin);
  for (let node; (node = pending.pop());) {
    for (const key of keys[node.type] ?? []) {
      const slot = (node as unknown as Slots)[key];
      if (!Array.isArray(slot)) add(slot, node);
      else for (const child of slot) add(child, node);
    }
  }
}
