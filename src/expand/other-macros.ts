// Other macros read the user's identifiers: Lingui names a placeholder after its variable. Where a
// name would become another expression, it stays, and is bound just around the other macro:
//
//   t`Hi ${who}`              ->   ((who) => t`Hi ${who}`)(_scope.who)
//   t`${next()} ${count}`     ->   ((count) => t`${[next(), count = _scope.count][0]} ${count}`)(_scope.count)
import type * as t from '@babel/types';
import type { Reference } from '../analyze/index.js';
import { childOf, hasType, parentOf, type Path } from '../analyze/path.js';
import { contains, nameOf } from '../analyze/search.js';
import { boundBy, stringOf } from '../analyze/syntax.js';
import { MODULE } from '../language/words.js';
import { at } from './build.js';
import type { Context } from './context.js';
import { replace } from './edits.js';

const MACRO_MODULE = /[./]macro(\.c?js)?$/;

/** The nodes that evaluate all of their children, in order, and the keys of those children. */
const SKELETON: Partial<Record<t.Node['type'], readonly string[]>> = {
  CallExpression: ['callee', 'arguments'],
  JSXAttribute: ['value'],
  JSXElement: ['openingElement', 'children'],
  JSXExpressionContainer: ['expression'],
  JSXFragment: ['children'],
  JSXOpeningElement: ['attributes'],
  ObjectExpression: ['properties'],
  ObjectProperty: ['value'],
  TaggedTemplateExpression: ['tag', 'quasi'],
  TemplateLiteral: ['expressions'],
};

const EFFECT = /^((Optional)?Call|New|Assignment|Update|TaggedTemplate|Await)Expression$/;

/** The leftmost node of a chain of calls, tags and members, or of an element's name. */
function headOf(node: t.Node): t.Node {
  if (node.type === 'JSXElement') return headOf(node.openingElement.name);
  if (node.type === 'CallExpression') return headOf(node.callee);
  if (node.type === 'TaggedTemplateExpression') return headOf(node.tag);
  const isMember = node.type === 'MemberExpression' || node.type === 'JSXMemberExpression';
  return isMember ? headOf(node.object) : node;
}

function isOtherMacro(source: string | undefined): boolean {
  return source !== MODULE && MACRO_MODULE.test(source ?? '');
}

/** What the file imports from other macros, and gets by calling them, as in `{ t } = useLingui()`. */
function findMacroNames({ analysis, t }: Context): Set<string> {
  const program = analysis.program.node;
  const ids = program.body.flatMap((node): t.Identifier[] => {
    if (node.type === 'ImportDeclaration') {
      return isOtherMacro(node.source.value) ? node.specifiers.map(({ local }) => local) : [];
    }
    return (node.type === 'VariableDeclaration' ? node.declarations : []).flatMap(({ id, init }) =>
      t.isCallExpression(init) && isOtherMacro(stringOf(init.arguments[0])) ? boundBy(id) : [],
    );
  });
  const imported = new Set(ids.map(({ name }) => name));
  if (imported.size === 0) return imported;
  contains(t.VISITOR_KEYS, program, (node) => {
    if (node.type !== 'VariableDeclarator' || !t.isCallExpression(node.init)) return;
    if (imported.has(nameOf(node.init.callee) ?? '')) boundBy(node.id, ids);
  });
  return new Set(ids.map(({ name }) => name));
}

type Value = () => t.Expression;

export class OtherMacros {
  private readonly names: ReadonlySet<string>;
  /** Each use of another macro that holds kept names, and what each of those stands for. */
  private readonly uses = new Map<t.Node, { path: Path; kept: Map<t.Node, Value> }>();

  constructor(private readonly cx: Context) {
    this.names = findMacroNames(cx);
  }

  /** Says whether a reference has to stay as it is. If so, it will be bound to `value()`. */
  keep(reference: Reference, value: Value): boolean {
    const isRead = /^(expressions?|arguments)$/.test(reference.key);
    const path = isRead && this.names.size > 0 && this.useAround(reference);
    if (!path || this.has(path.node, /^YieldExpression$/)) return false;
    const use = this.uses.get(path.node) ?? { path, kept: new Map<t.Node, Value>() };
    this.uses.set(path.node, use);
    use.kept.set(reference.node, value);
    return true;
  }

  /** Runs before any site is expanded, while the paths still lead to the uses. */
  bind(): void {
    for (const { path, kept } of this.uses.values()) this.enclose(path, kept);
  }

  private isUse(node: t.Node): boolean {
    const isCalled = /^(CallExpression|TaggedTemplateExpression|JSXElement)$/.test(node.type);
    return isCalled && this.names.has(nameOf(headOf(node)) ?? '');
  }

  private leadsInto(node: t.Node): readonly string[] {
    const isOpaque = EFFECT.test(node.type) && !this.isUse(node);
    return (!isOpaque && SKELETON[node.type]) || [];
  }

  private useAround(reference: Path): Path | undefined {
    let use;
    for (let path = reference; path.parent; path = path.parent) {
      const { node } = path.parent;
      const isChained = path.key === 'object' && this.names.has(nameOf(headOf(node)) ?? '');
      if (!isChained && !this.leadsInto(node).includes(path.key)) break;
      if (this.isUse(node)) use = path.parent;
    }
    return use;
  }

  /** Whether evaluating a node evaluates one of these types. Functions in it are not called. */
  private has(node: t.Node, types: RegExp): boolean {
    const { VISITOR_KEYS, FUNCTION_TYPES } = this.cx.t;
    const keys = { ...VISITOR_KEYS, ...Object.fromEntries(FUNCTION_TYPES.map((it) => [it, []])) };
    return contains(keys, node, ({ type }) => types.test(type));
  }

  /** The parts of a use that the other macro does not look into, in order of evaluation. */
  private leavesOf(path: Path): Path[] {
    const keys = this.leadsInto(path.node);
    if (keys.length === 0) return [path];
    return keys.flatMap((key) => {
      const slot: unknown = Reflect.get(path.node, key);
      const indexes = Array.isArray(slot) ? [...slot.keys()] : slot ? [-1] : [];
      return indexes.flatMap((index) => this.leavesOf(childOf(path, key, index)));
    });
  }

  private enclose(path: Path, kept: Map<t.Node, Value>): void {
    const { t, calls } = this.cx;
    const values = new Map([...kept].map(([node, value]) => [nameOf(node) as string, value]));
    const later = new Map<string, Value>();
    for (const leaf of this.leavesOf(path).reverse()) {
      const { node } = leaf;
      const value = kept.get(node);
      if (value) later.set(nameOf(node) as string, value);
      const isValue = t.isExpression(node) && leaf.key !== 'callee' && leaf.key !== 'tag';
      if (later.size === 0 || !isValue || calls.has(node) || !this.has(node, EFFECT)) continue;
      const updates = [...later].map(([name, read]) =>
        t.assignmentExpression('=', t.identifier(name), read()),
      );
      const all = t.arrayExpression([node, ...updates]);
      replace(leaf, t.memberExpression(all, t.numericLiteral(0), true));
    }
    const isAsync = this.has(path.node, /^AwaitExpression$/);
    const parameters = [...values.keys()].map((name) => t.identifier(name));
    const closure = t.arrowFunctionExpression(parameters, path.node as t.Expression, isAsync);
    const args = [...values.values()].map((read) => read());
    const call = at(path.node, t.callExpression(closure, args));
    const result = isAsync ? t.awaitExpression(call) : call;
    const isInJsx = path.key === 'children' || hasType(parentOf(path), 'JSXAttribute');
    replace(path, isInJsx ? t.jsxExpressionContainer(result) : result);
  }
}
