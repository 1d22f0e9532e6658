import type * as t from '@babel/types';

/**
 * A node and where it stands. Babel's own paths cost several times more, and would tie the
 * analysis to a running Babel, which the type checker and the linter do not have.
 */
export interface Path<Node extends t.Node = t.Node> {
  readonly node: Node;
  readonly parent: Path | undefined;
  readonly key: string;
  /** The position in `parent.node[key]`, or -1 when that is not a list. */
  readonly index: number;
}

export type Slots = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

/** The path of a child that is known to be present. */
export function childOf<Node extends t.Node = t.Node>(
  parent: Path,
  key: string,
  index = -1,
): Path<Node> {
  const slot = (parent.node as unknown as Slots)[key];
  return { node: (Array.isArray(slot) ? slot[index] : slot) as Node, parent, key, index };
}

/** The parent of any path but the program's. */
export function parentOf<Node extends t.Node = t.Node>(path: Path): Path<Node> {
  return path.parent as Path<Node>;
}

/** The top-level statement that a path is, or stands in. */
export function topLevelOf(path: Path): Path {
  let top = path;
  while (top.parent?.parent) top = top.parent;
  return top;
}

export function hasType<Type extends t.Node['type']>(
  path: Path | undefined,
  type: Type,
): path is Path<Extract<t.Node, { type: Type }>> {
  return path?.node.type === type;
}
