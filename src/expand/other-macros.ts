// Other macros read the user's identifiers: Lingui names a placeholder after its variable. Where a
// name would become another expression, it stays, and is bound just around the other macro:
//
//   t`Hi ${who}`              ->   ((who) => t`Hi ${who}`)(_scope.who)
//   t`${next()} ${count}`     ->   ((count) => t`${[next(), count = _scope.count][0]} ${count}`)(_scope.count)
//   t`${await id} ${who}`     ->   (await (async (who) => [t`...`])(_scope.who))[0]
import type * as t from '@babel/types';
import type { Reference } from '../analyze/index.js';
import { childOf, hasType, parentOf, type Path } from '../analyze/path.js';
import { contains } from '../analyze/search.js';
import { at } from './build.js';
import type { Context } from './context.js';
import { replace } from './edits.js';

/** The nodes that evaluate all of their children, in order, and the keys of those children. */
const SKELETON: Partial<Record<t.Node['type'], readonly string[]>> = {
  CallExpression: ['callee', 'arguments'],
  JSXAttribute: ['value'],
  JSXElement: ['openingElement', 'children'],
  JSXExpressionContainer: ['expression'],
  JSXFragment: ['children'],
  JSXOpeningElement: ['attributes'],
  JSXSpreadAttribute: ['argument'],
  MemberExpression: ['object', 'property'],
  ObjectExpression: ['properties'],
  ObjectProperty: ['key', 'value'],
  TaggedTemplateExpression: ['tag', 'quasi'],
  TemplateLiteral: ['expressions'],
};

const EFFECT = /^((Optional)?Call|New|Assignment|Update|TaggedTemplate|Await)Expression$/;
const CALLED = /^(CallExpression|TaggedTemplateExpression|JSXElement)$/;
/** The keys under which a value stands. */
const VALUE = /^(expressions?|arguments?|value)$/;

/** The leftmost node of a chain of calls, tags and members, or of an element's name. */
function headOf(node: t.Node): t.Node {
  if (node.type === 'JSXElement') return headOf(node.openingElement.name);
  if (node.type === 'CallExpression') return headOf(node.callee);
  if (node.type === 'TaggedTemplateExpression') return headOf(node.tag);
  const isMember = node.type === 'MemberExpression' || node.type === 'JSXMemberExpression';
  return isMember ? headOf(node.object) : node;
}

type Value = () => t.Expression;

interface Use {
  readonly path: Path;
  /** The parts that the other macro does not look into, in order, as far as names can be kept fresh. */
  readonly leaves: Map<t.Node, Path>;
  /** What each name that is kept stands for. */
  readonly kept: Map<t.Node, Value>;
}

export class OtherMacros {
  private readonly uses = new Map<t.Node, Use>();

  constructor(private readonly cx: Context) {}

  /** Says whether a reference has to stay as it is. If so, it will be bound to `value()`. */
  keep(reference: Reference, value: Value): boolean {
    const isRead = /^(expressions?|arguments)$/.test(reference.key);
    if (!isRead || this.cx.analysis.otherMacros.size === 0) return false;
    const use = this.usesAround(reference).findLast(({ leaves }) => leaves.has(reference.node));
    return !!use?.kept.set(reference.node, value);
  }

  /** Runs before any site is expanded, while the paths still lead to the uses. Inner ones go first. */
  bind(): void {
    const depthOf = (path: Path | undefined): number => (path ? 1 + depthOf(path.parent) : 0);
    const uses = [...this.uses.values()].filter(({ kept }) => kept.size > 0);
    for (const use of uses.sort((a, b) => depthOf(b.path) - depthOf(a.path))) this.enclose(use);
  }

  private startsWithMacro(node: t.Node): boolean {
    return this.cx.analysis.otherMacros.has(headOf(node));
  }

  private leadsInto(node: t.Node): readonly string[] {
    const isChain = /^(Call|TaggedTemplate|Member)Expression$/.test(node.type);
    return ((!isChain || this.startsWithMacro(node)) && SKELETON[node.type]) || [];
  }

  /** From the inside out. */
  private usesAround(reference: Path): Use[] {
    const found = [];
    for (let path = reference; path.parent; path = path.parent) {
      const { node } = path.parent;
      if (!this.leadsInto(node).includes(path.key)) break;
      if (!CALLED.test(node.type) || !this.startsWithMacro(node)) continue;
      const use = this.uses.get(node) ?? {
        path: path.parent,
        leaves: this.leavesOf(path.parent),
        kept: new Map(),
      };
      this.uses.set(node, use);
      found.push(use);
    }
    return found;
  }

  /** Whether evaluating a node evaluates one of these types. Functions in it are not called. */
  private has(node: t.Node, types: RegExp): boolean {
    const { VISITOR_KEYS, FUNCTION_TYPES } = this.cx.t;
    const keys = { ...VISITOR_KEYS, ...Object.fromEntries(FUNCTION_TYPES.map((it) => [it, []])) };
    return contains(keys, node, ({ type }) => types.test(type));
  }

  /**
   * A name can be read again after a value, but not after a spread, a key or a call on the macro's
   * result. The leaves end at the first of those that has an effect. No closure can hold a `yield`.
   */
  private leavesOf(use: Path): Map<t.Node, Path> {
    const leaves = new Map<t.Node, Path>();
    const add = (path: Path): boolean => {
      const { node } = path;
      const keys = this.leadsInto(node);
      const isValue = path !== use && VALUE.test(path.key) && node.type !== 'SpreadElement';
      const callee = 'callee' in node ? node.callee : 'tag' in node ? node.tag : undefined;
      const isChained = !!callee && this.has(callee, EFFECT);
      if (keys.length === 0 || (isValue && isChained)) {
        if (!isValue || this.cx.calls.has(node)) return !this.has(node, EFFECT);
        return !!leaves.set(node, path);
      }
      const isWhole = keys.every((key) => {
        const slot: unknown = Reflect.get(node, key);
        const indexes = Array.isArray(slot) ? [...slot.keys()] : slot ? [-1] : [];
        return indexes.every((index) => add(childOf(path, key, index)));
      });
      return isWhole && !isChained;
    };
    if (!this.has(use.node, /^YieldExpression$/)) add(use);
    return leaves;
  }

  private enclose({ path, leaves, kept }: Use): void {
    const { t } = this.cx;
    const first = (array: t.Expression): t.Expression =>
      t.memberExpression(array, t.numericLiteral(0), true);
    const later = new Map<string, Value>();
    for (const [node, leaf] of [...leaves].reverse()) {
      const value = kept.get(node);
      if (value) later.set((node as t.Identifier).name, value);
      if (later.size === 0 || !this.has(node, EFFECT)) continue;
      const updates = [...later].map(([name, read]) =>
        t.assignmentExpression('=', t.identifier(name), read()),
      );
      const now = childOf<t.Expression>(parentOf(leaf), leaf.key, leaf.index).node;
      replace(leaf, first(t.arrayExpression([now, ...updates])));
    }
    const use = path.node as t.Expression;
    const isAsync = this.has(use, /^AwaitExpression$/);
    const parameters = [...later.keys()].map((name) => t.identifier(name));
    // In an array, a result that is a thenable is not awaited.
    const body = isAsync ? t.arrayExpression([use]) : use;
    const args = [...later.values()].map((read) => read());
    const call = at(
      use,
      t.callExpression(t.arrowFunctionExpression(parameters, body, isAsync), args),
    );
    const result = isAsync ? first(t.awaitExpression(call)) : call;
    const isInJsx = path.key === 'children' || hasType(parentOf(path), 'JSXAttribute');
    replace(path, isInJsx ? t.jsxExpressionContainer(result) : result);
  }
}
