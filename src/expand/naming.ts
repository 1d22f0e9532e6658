// An anonymous function or class takes its `name` from where it stands. Generated code around it
// would get in the way, so it is put in an object literal under that name:
//
//   const greet = inject({ a }, () => a)   ->   const greet = ((a) => ({ greet: () => a }).greet)(a)
import type * as t from '@babel/types';
import { parentOf, type Path } from '../analyze/path.js';
import { perFile } from '../analyze/per-file.js';
import { contains } from '../analyze/search.js';
import {
  boundBy,
  isComputed,
  isInlineFunction,
  keyOf,
  setsPrototype,
  stringOf,
  unwrap,
  withWrappers,
  type Member,
} from '../analyze/syntax.js';
import { COMPONENT } from '../language/words.js';
import { declare, member, property } from './build.js';
import type { Context } from './context.js';
import { blockAround } from './edits.js';

/** A name that is known now, or the member whose computed key gives it. */
export type Name = string | Path<Member> | undefined;

type Assignment = t.AssignmentExpression | t.AssignmentPattern;

const NAMING_OPERATORS: ReadonlySet<string> = new Set(['=', '&&=', '||=', '??=']);

/** The assignments to a name that has been rewritten, and the name that they give a function. */
const assignments = perFile(() => new Map<Assignment, string>());

/** The fields whose values need the variable that is their key. */
const fieldKeys = perFile(() => new Set<t.ClassProperty>());

function nameOfVariable(node: t.Node): string | undefined {
  return node.type === 'Identifier' && !node.extra?.['parenthesized'] ? node.name : undefined;
}

function nameOfAssignment(node: Assignment): string | undefined {
  const gives = node.type === 'AssignmentPattern' || NAMING_OPERATORS.has(node.operator);
  return gives ? nameOfVariable(node.left) : undefined;
}

/** To be called before the left side of an assignment is rewritten. */
export function keepAssignedName(cx: Context, node: Assignment): void {
  const name = nameOfAssignment(node);
  if (name) assignments(cx).set(node, name);
}

export function nameOfMember(path: Path<Member>): string | Path<Member> {
  const { node } = path;
  return (isComputed(node) ? stringOf(node.key) : keyOf(node)) ?? path;
}

export function isTarget(cx: Context, path: Path): boolean {
  const site = cx.calls.get(parentOf(path).node);
  return site !== undefined && path.index === site.path.node.arguments.length - 1;
}

/** The name that an anonymous function would get at a path, were there no macros around it. */
export function nameAt(cx: Context, inner: Path): Name {
  const path = withWrappers(inner);
  const parent = parentOf(path);
  const { node } = parent;
  switch (node.type) {
    case 'VariableDeclarator':
      return nameOfVariable(node.id);
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return assignments(cx).get(node) ?? nameOfAssignment(node);
    case 'ExportDefaultDeclaration':
      return 'default';
    case 'ClassAccessorProperty':
    case 'ClassPrivateProperty':
    case 'ClassProperty':
    case 'ObjectProperty':
      if (path.key !== 'value' || setsPrototype(node)) return undefined;
      return nameOfMember(parent as Path<Member>);
    default:
      return isTarget(cx, path) ? nameAt(cx, parent) : undefined;
  }
}

export function isAnonymous(wrapped: t.Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === 'ArrowFunctionExpression') return true;
  return (node.type === 'FunctionExpression' || node.type === 'ClassExpression') && !node.id;
}

/**
 * `_key = getOwnPropertyNames(_key = { [key]: 0 }).concat(getOwnPropertySymbols(_key))[0]`, which
 * converts the key once and has no branch. The file may shadow `Object`, but not `{}.constructor`.
 */
function saveKey(cx: Context, variable: () => t.Identifier, key: t.Expression): t.Expression {
  const { t } = cx;
  const listed = (method: string, holder: t.Expression): t.Expression =>
    t.callExpression(member(cx, member(cx, t.objectExpression([]), 'constructor'), method), [
      holder,
    ]);
  const holder = t.objectExpression([t.objectProperty(key, t.numericLiteral(0), true)]);
  const names = listed('getOwnPropertyNames', t.assignmentExpression('=', variable(), holder));
  const keys = t.callExpression(member(cx, names, 'concat'), [
    listed('getOwnPropertySymbols', variable()),
  ]);
  return t.assignmentExpression(
    '=',
    variable(),
    t.memberExpression(keys, t.numericLiteral(0), true),
  );
}

/** The names that something in the file assigns to, or declares with `var`. */
const reassigned = perFile(({ analysis, t }: Context): Set<string> => {
  const ids: t.Identifier[] = [];
  contains(t.VISITOR_KEYS, analysis.program.node, (node) => {
    if (node.type === 'AssignmentExpression' || t.isForXStatement(node))
      boundBy(unwrap(node.left), ids);
    if (node.type === 'UpdateExpression') boundBy(unwrap(node.argument), ids);
    if (node.type !== 'VariableDeclaration' || node.kind !== 'var') return;
    for (const { id } of node.declarations) boundBy(id, ids);
  });
  return new Set(ids.map(({ name }) => name));
});

/**
 * Whether a member is `[key] = value`, where `key` never changes. That key stays as written, since
 * SWC can put any other in one variable for the whole file, which the classes of a factory then share.
 */
function isSteadyFieldKey(cx: Context, node: Member): node is t.ClassProperty {
  if (node.type !== 'ClassProperty' || node.static || node.key.type !== 'Identifier') return false;
  return !reassigned(cx).has(node.key.name);
}

/** `[key] = ((_key) => value)(key)`, for each such field whose key was needed. */
export function passFieldKeys(cx: Context): void {
  const { t } = cx;
  for (const node of fieldKeys(cx)) {
    const closure = t.arrowFunctionExpression([cx.temp(node, 'key')], node.value as t.Expression);
    node.value = t.callExpression(closure, [t.identifier((node.key as t.Identifier).name)]);
  }
}

/** A new expression for the value of a key. A computed one is saved in a variable. */
export function keyValue(cx: Context, name: string | Path<Member>): t.Expression {
  const { t } = cx;
  if (typeof name === 'string') return t.stringLiteral(name);
  const { node } = name;
  if (isSteadyFieldKey(cx, node)) {
    fieldKeys(cx).add(node);
  } else if (!cx.temps.has(node)) {
    const block = blockAround(name);
    // Two classic scripts may both declare a `var`.
    const kind = block.type === 'Program' ? 'var' : 'let';
    cx.edits.prepend(block, declare(cx, kind, cx.temp(node, 'key')));
    node.key = saveKey(cx, () => cx.temp(node, 'key'), node.key as t.Expression);
  }
  return cx.temp(node, 'key');
}

export function named(cx: Context, value: t.Expression, name: Name): t.Expression {
  if (name === undefined || !isAnonymous(value)) return value;
  const { t } = cx;
  if (typeof name === 'string') {
    return member(cx, t.objectExpression([property(cx, name, value)]), name);
  }
  const holder = t.objectExpression([t.objectProperty(keyValue(cx, name), value, true)]);
  return t.memberExpression(holder, keyValue(cx, name), true);
}

/**
 * Calls a helper on the function at a path, which keeps its name. Fast Refresh finds a component
 * only as the first argument of each call around it, so that one is named afterwards.
 */
export function callOnNamed(
  cx: Context,
  path: Path,
  value: t.Expression,
  call: (value: t.Expression) => t.CallExpression,
): t.CallExpression {
  const name = nameAt(cx, path);
  const isComponent = typeof name === 'string' && COMPONENT.test(name);
  if (!isComponent || !isAnonymous(value) || !isInlineFunction(unwrap(value))) {
    return call(named(cx, value, name));
  }
  return cx.runtime.call('setName', path, [call(value), cx.t.stringLiteral(name)]);
}

/** `x = () => {}` still names the function when `x` has become `_scope.x`. */
export function nameAssignedValues(cx: Context): void {
  for (const [node, name] of assignments(cx)) node.right = named(cx, node.right, name);
}
