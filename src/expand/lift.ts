// React Compiler and Fast Refresh know a component or a hook only as the plain value of a variable,
// and React Compiler moves its callbacks to the top of the file, out of any closure. So at the top
// level of a module, such a target stays where it is, and its names become variables of the file:
//
//   export const List = inject({ unit: 'kg' }, (props) => <p>{unit}</p>);
//   ->  let unit = 'kg'; export const List = (props) => <p>{unit}</p>;
import type * as t from '@babel/types';
import type { ScopeSite } from '../analyze/index.js';
import { parentOf, type Path } from '../analyze/path.js';
import { perFile } from '../analyze/per-file.js';
import { contains, countNames, nameOf } from '../analyze/search.js';
import { isClass, isInlineFunction, isReactCode, withWrappers } from '../analyze/syntax.js';
import { COMPONENT, PROTECTED_GLOBALS } from '../language/words.js';
import type { Context } from './context.js';
import { mayRenameInTemplate } from './hoisted.js';
import { isTarget, nameAt } from './naming.js';
import { isOverridable } from './scope.js';
import { mayBeScript } from './scripts.js';

interface Lift {
  /** The top-level statement above which the variables are declared. */
  readonly statement: Path;
  /** Whether the target becomes the declaration `export default function Name() {}`. */
  isDeclaration: boolean;
}

const lifts = perFile(() => new Map<ScopeSite, Lift>());

export function liftOf(cx: Context, site: ScopeSite): Readonly<Lift> | undefined {
  return lifts(cx).get(site);
}

/** `memo` or `React.memo`, which has no effect that the scope could be moved ahead of. */
function isPlainCallee(node: t.Node): boolean {
  const head = node.type === 'MemberExpression' && !node.computed ? node.object : node;
  return head.type === 'Identifier';
}

/** The top-level statement in which an expression is the first thing to have an effect. */
function statementLedBy(cx: Context, inner: Path): Path | undefined {
  const path = withWrappers(inner);
  const parent = parentOf(path);
  const { node } = parent;
  if (parent.parent === cx.analysis.program) {
    return /^(ExportDefaultDeclaration|ExpressionStatement)$/.test(node.type) ? parent : undefined;
  }
  if (path.key === 'callee' || path.key === 'object') return statementLedBy(cx, parent);
  if (node.type === 'VariableDeclarator' && path.key === 'init' && parent.index === 0) {
    const declaration = parentOf(parent);
    const statement = declaration.key === 'declaration' ? parentOf(declaration) : declaration;
    return statement.parent === cx.analysis.program ? statement : undefined;
  }
  if (node.type !== 'CallExpression' || path.key !== 'arguments') return undefined;
  const site = cx.calls.get(node);
  if (site) return isTarget(cx, path) ? liftOf(cx, site)?.statement : undefined;
  return path.index === 0 && isPlainCallee(node.callee) ? statementLedBy(cx, parent) : undefined;
}

/** Whether code looks names up at run time, so that they cannot be renamed. */
function isDynamic(node: t.Node): boolean {
  return node.type === 'WithStatement' || nameOf(node) === 'eval';
}

function isForReact(cx: Context, site: ScopeSite): boolean {
  const { path, target } = site;
  const keys = cx.t.VISITOR_KEYS;
  const name = isInlineFunction(target) && nameAt(cx, path);
  const isComponent = typeof name === 'string' && COMPONENT.test(name);
  if (isClass(target) || !(isComponent || contains(keys, target, isReactCode))) return false;
  return !contains(keys, path.node, isDynamic) && !mayRenameInTemplate(cx, site);
}

/** The `Page` of `export default inject(scope, function Page() {})`. */
function defaultFunctionName({ path }: ScopeSite): string | undefined {
  const target = path.node.arguments.at(-1);
  const isDefault = parentOf(path).node.type === 'ExportDefaultDeclaration';
  return isDefault && target?.type === 'FunctionExpression' ? target.id?.name : undefined;
}

/** A name can be a variable of the file, as written, if nothing outside its target is spelt so. */
function keepNames(cx: Context): void {
  const keys = cx.t.VISITOR_KEYS;
  const inFile = countNames(keys, cx.analysis.program.node);
  const kept = new Set<string>();
  for (const [site, lift] of lifts(cx)) {
    const inTarget = countNames(keys, site.path.node.arguments.at(-1) as t.Node);
    const claim = (name: string): boolean =>
      inTarget.get(name) === inFile.get(name) &&
      !PROTECTED_GLOBALS.has(name) &&
      !kept.has(name) &&
      !!kept.add(name);
    if (isOverridable(cx, site)) continue;
    const own = defaultFunctionName(site);
    if (own && claim(own)) lift.isDeclaration = true;
    if (site.form !== 'inject') continue;
    for (const [name, each] of site.names) if (claim(name)) cx.temps.give(each, name);
  }
}

export function planLifts(cx: Context): void {
  if (mayBeScript(cx.t, cx.analysis.program.node)) return;
  // Outer calls first.
  for (const site of [...cx.calls.values()].reverse()) {
    const statement = !site.isHoisted && statementLedBy(cx, site.path);
    if (!statement || !isForReact(cx, site)) continue;
    site.isHoisted = true;
    lifts(cx).set(site, { statement, isDeclaration: false });
  }
  if (lifts(cx).size > 0) keepNames(cx);
}
