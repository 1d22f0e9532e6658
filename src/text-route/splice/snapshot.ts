// Remembers what the parser made, so that the expander may change the tree as it does in Babel.
import type * as t from '@babel/types';
import { statementsOf, type Analysis } from '../../analyze/index.js';
import type { Slots } from '../../analyze/path.js';
import { types } from '../babel-parts.js';

/** A node that has a place in the text. Generated nodes have none. */
export type Written<Node extends t.Node = t.Node> = Node & { start: number; end: number };

/** A key, and not a map, so that a copy of a node has the snapshot too. */
const BEFORE = Symbol('before');

/** What the expander changes in a node, besides its children. */
type Flags = Partial<Record<'async' | 'shorthand', boolean>>;

type Remembered = t.Node & { [BEFORE]?: t.Node };

export function isWritten(node: t.Node): node is Written {
  return typeof node.start === 'number';
}

/** A node's place, flags and children as they were parsed, if it is in a statement that the expander may change. */
export function before<Node extends t.Node>(node: Node): Written<Node> | undefined {
  return (node as Remembered)[BEFORE] as Written<Node> | undefined;
}

function remember(node: t.Node, pending: t.Node[]): void {
  const { type, start, end, async, shorthand } = node as t.Node & Flags;
  const copy = { type, start, end, async, shorthand } as t.Node;
  for (const key of types.VISITOR_KEYS[type] ?? []) {
    const slot = (node as unknown as Slots)[key];
    if (!slot) continue;
    (copy as unknown as Slots)[key] = Array.isArray(slot) ? slot.slice() : slot;
    if (!Array.isArray(slot)) pending.push(slot);
    else for (const child of slot) if (child) pending.push(child);
  }
  (node as Remembered)[BEFORE] = copy;
}

export function takeSnapshot(analysis: Analysis): void {
  remember(analysis.program.node, []);
  const pending = [...statementsOf(analysis)];
  for (let node; (node = pending.pop());) remember(node, pending);
}
