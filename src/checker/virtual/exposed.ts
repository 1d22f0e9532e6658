// The code that a file's declarations can take a type from. It starts at the exports, follows names,
// and stops at each annotation. So a file that is written for `isolatedDeclarations` exposes no code.
import type * as t from '@babel/types';
import type { Slots } from '../../analyze/path.js';
import { contains, nameOf as nameIn } from '../../analyze/search.js';
import { boundBy, isField, isMethod, keyOf } from '../../analyze/syntax.js';
import { types } from '../../text-route/babel-parts.js';
import { childrenOf } from './type-queries.js';

/** Stands for the names of all private members, since any access may read one. */
const PRIVATE = '.';
/** Stands for what a variable holds at some point, which other statements can narrow or add to. */
const valueOf = (name: string): string => `value of ${name}`;
/** Where a name is a type, or is repeated by the declaration, so that its value gives no type. */
const NAMING = /^(Export|ClassDeclaration|TS(?!As|Satisfies|NonNull|TypeAssertion|Instantiation))/;

function isRead(child: t.Node, parent: t.Node): child is t.Identifier {
  const declared = parent.type === 'AssignmentPattern' ? parent.left : 'id' in parent && parent.id;
  return (
    child.type === 'Identifier' &&
    child !== declared &&
    !isAnnotated(child) &&
    !NAMING.test(parent.type)
  );
}

/** A field that TypeScript types by what its class assigns to it. */
export function isBareField(node: t.Node): node is t.ClassProperty {
  const isAnyField = isField(node) || node.type === 'ClassAccessorProperty';
  return isAnyField && !node.typeAnnotation && !node.value;
}

function isAnnotated(node: t.Node | null | undefined): boolean {
  if (!node || !('typeAnnotation' in node) || node.type === 'TSSatisfiesExpression') return false;
  const { typeName } = (node.typeAnnotation ?? {}) as { typeName?: t.Identifier };
  return Boolean(node.typeAnnotation) && typeName?.name !== 'const';
}

function returnsIn(node: t.Node): t.ReturnStatement[] {
  if (node.type === 'ReturnStatement') return [node];
  return types.isFunction(node) ? [] : childrenOf(node).flatMap(returnsIn);
}

function returnsLiteral({ body, generator }: t.Function): boolean {
  const [only, other] = returnsIn(body);
  const isLast = !generator && !other && only && only === childrenOf(body).at(-1);
  return (
    Boolean(isLast) && /^(String|Numeric|Boolean|BigInt)Literal/.test(only?.argument?.type ?? '')
  );
}

function nameOf(node: t.Node): string | undefined {
  if (!('key' in node)) return (node as t.FunctionDeclaration).id?.name;
  return node.key?.type === 'Identifier'
    ? `${'static' in node && node.static} ${node.key.name}`
    : undefined;
}

/** Whether a sibling is an overload of a function, or the annotated setter of a getter. */
function hasSignature(node: t.Node, siblings: t.Node[]): boolean {
  const isSignature = (each: t.Node): boolean =>
    each.type.startsWith('TSDeclare') ||
    (isMethod(each) && each.kind === 'set' && isAnnotated(each.params[0]));
  const name = nameOf(node);
  return name !== undefined && siblings.some((each) => isSignature(each) && nameOf(each) === name);
}

function isBodyRead(node: t.Node, siblings: t.Node[]): boolean {
  const kind = isMethod(node) ? node.kind : node.type;
  if (kind === 'constructor' || kind === 'StaticBlock') return siblings.some(isBareField);
  if (!types.isFunction(node)) return true;
  return (
    !node.returnType && kind !== 'set' && !returnsLiteral(node) && !hasSignature(node, siblings)
  );
}

/** The children that a node may take its type from. */
function readIn(node: t.Node, siblings: t.Node[]): t.Node[] {
  const unread = [
    'decorators',
    ...('computed' in node && node.computed ? [] : ['key']),
    ...(isAnnotated(node) ? ['value', 'expression', 'properties', 'elements'] : []),
    ...(node.type === 'AssignmentPattern' && isAnnotated(node.left) ? ['right'] : []),
    ...(isBodyRead(node, siblings) ? [] : ['body']),
  ].flatMap((key) => (node as unknown as Slots)[key]);
  return childrenOf(node).filter((child) => !unread.includes(child));
}

function isPrivate(node: t.Node): boolean {
  if (!isField(node) && !isMethod(node)) return false;
  const isMarked = 'accessibility' in node && node.accessibility === 'private';
  return (isMarked && keyOf(node) !== 'constructor') || node.key.type === 'PrivateName';
}

/** In a namespace, such a statement is private. Any other may be ambient, and so exported. */
function hasCode(node: t.Node): boolean {
  if (node.type === 'VariableDeclaration') return node.declarations.some(({ init }) => init);
  return node.type === 'FunctionDeclaration' || node.type === 'ExpressionStatement';
}

/** The variables whose types a statement may change, as `list.push(x)` and `fn.size = x` do. */
function changedBy(statement: t.Node): string[] {
  const names: string[] = [];
  contains(types.VISITOR_KEYS, statement, (node) => {
    if (node.type === 'Identifier') names.push(valueOf(node.name));
    const left = node.type === 'AssignmentExpression' ? node.left : undefined;
    if (left?.type === 'MemberExpression' && left.object.type === 'Identifier') {
      names.push(left.object.name);
    }
  });
  return names;
}

/** The variables that a declaration changes on the way, as `const size = list.push(x)` does. */
function assignedBy(declarator: t.Node): string[] {
  const names: string[] = [];
  contains(types.VISITOR_KEYS, declarator, (node) => {
    const adds =
      node.type === 'MemberExpression' && /^(push|unshift)$/.test(nameIn(node.property) ?? '');
    const changed = adds ? node.object : node.type === 'AssignmentExpression' && node.left;
    if (changed) names.push(...boundBy(changed).map(({ name }) => valueOf(name)));
  });
  return names;
}

export function exposedIn(program: t.Program): Set<t.Node> {
  const exposed = new Set<t.Node>();
  const top = program.body.map((each) => ('declaration' in each && each.declaration) || each);
  const used = new Set<string>();
  /** The code that counts once one of its names is used. */
  const hidden: [names: string[], node: t.Node][] = [];

  function expose(node: t.Node, siblings: t.Node[] = []): void {
    exposed.add(node);
    if (node.type === 'Identifier' && !isAnnotated(node)) used.add(node.name);
    if (/MemberExpression|ObjectPattern/.test(node.type) && !isAnnotated(node)) used.add(PRIVATE);
    const children = readIn(node, siblings);
    for (const child of children) {
      if (isRead(child, node)) used.add(valueOf(child.name));
      if (node.type === 'VariableDeclarator' && child === node.init && isAnnotated(node.id)) {
        // An annotated variable's value still narrows it, for the code that reads it.
        hidden.push([boundBy(node.id).map(({ name }) => valueOf(name)), child]);
      } else if (isPrivate(child)) hidden.push([[PRIVATE], child]);
      else if (node.type === 'TSModuleBlock' && hasCode(child)) classify(child);
      else expose(child, node.type.startsWith('Export') ? siblings : children);
    }
  }

  /** Exposes an export, and keeps other code under the names that would expose it. */
  function classify(node: t.Node): void {
    const ids = 'id' in node && node.id ? boundBy(node.id) : undefined;
    if (/^(TS)?Export|^TSModule/.test(node.type)) return expose(node, top);
    if (node.type === 'VariableDeclarator') hidden.push([assignedBy(node), node]);
    if (ids) return void hidden.push([ids.map(({ name }) => name), node]);
    if (node.type.endsWith('Statement')) hidden.push([changedBy(node), node]);
    if (!types.isExpression(node)) childrenOf(node).forEach(classify);
  }

  classify(program);
  for (let size = -1; size < exposed.size;) {
    size = exposed.size;
    for (const [names, node] of hidden) {
      if (!exposed.has(node) && names.some((name) => used.has(name))) expose(node);
    }
  }
  return exposed;
}
