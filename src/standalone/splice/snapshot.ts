// Remembers what the parser made, so that the expander may change the tree as it does in Babel.
import type * as t from '@babel/types';
import type { Analysis, Step } from '../../analyze/index.js';
import type { Path, Slots } from '../../analyze/path.js';
import { types } from '../babel-parts.js';

/** A node that has a place in the text. Generated nodes have none. */
export type Written<Node extends t.Node = t.Node> = Node & { start: number; end: number };

/** A key, and not a map, so that a copy of a node has the snapshot too. */
const BEFORE = Symbol('before');

type Remembered = t.Node & { [BEFORE]?: t.Node };

export function isWritten(node: t.Node): node is Written {
  return typeof node.start === 'number';
}

/** The node as it was parsed, if it is in a statement that the expander may change. */
export function before<Node extends t.Node>(node: Node): Written<Node> | undefined {
  return (node as Remembered)[BEFORE] as Written<Node> | undefined;
}

function remember(node: t.Node, pending: t.Node[]): void {
  const copy = { ...node };
  const slots = copy as unknown as Slots;
  for (const key of types.VISITOR_KEYS[node.type] ?? []) {
    const slot = slots[key];
    if (Array.isArray(slot)) {
      slots[key] = slot.slice();
      for (const child of slot) if (child) pending.push(child);
    } else if (slot) {
      pending.push(slot);
    }
  }
  (node as Remembered)[BEFORE] = copy;
}

function pathsOf(step: Step): Path[] {
  if (step.kind === 'call') return [step.site.path];
  if (step.kind !== 'live') return [step.path];
  return [step.path, ...step.names.flatMap(({ references }) => references)];
}

export function takeSnapshot({ program, imports, steps }: Analysis): void {
  const statements = new Set<t.Node>();
  for (let path of [...imports, ...steps.flatMap(pathsOf)] as Path[]) {
    while (path.parent && path.parent !== program) path = path.parent;
    statements.add(path.node);
  }
  remember(program.node, []);
  const pending = [...statements];
  for (let node; (node = pending.pop());) remember(node, pending);
}
