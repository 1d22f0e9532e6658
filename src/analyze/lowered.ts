// What React Compiler leaves when it has run before the macro. It has renamed parameters, cached
// calls and moved callbacks to the top of the file, none of which can be undone, so each use of the
// macro that it may have changed is an error. Its names count only beside a sign that it can have
// run: the import of its runtime, or a call of a hook, as in a function that needed no cache.
import type * as t from '@babel/types';
import type { Reference, ScopeSite } from './model.js';
import type { Path } from './path.js';
import { SiteScope, type Scope } from './scope.js';
import { contains, nameOf } from './search.js';
import type { State } from './state.js';
import { boundBy, isHookCall, isInlineFunction, unwrap } from './syntax.js';

const TEMPORARY = /^t\d+$/;
const OUTLINED = /^_temp\d*$/;

function matches(node: t.Node | null | undefined, pattern: RegExp): boolean {
  return node?.type === 'Identifier' && pattern.test(node.name);
}

function firstDeclarator({ body }: t.Function): t.VariableDeclarator | undefined {
  const first = body.type === 'BlockStatement' ? body.body[0] : undefined;
  return first?.type === 'VariableDeclaration' ? first.declarations[0] : undefined;
}

function namesRuntime(node: t.Node): boolean {
  return node.type === 'StringLiteral' && node.value.endsWith('compiler-runtime');
}

function importsRuntime(state: State): boolean {
  const { visitorKeys, result } = state;
  return (state.importsRuntime ??= contains(visitorKeys, result.program.node, namesRuntime));
}

function mayBeCompiled(state: State, code: t.Node = state.result.program.node): boolean {
  return importsRuntime(state) || contains(state.visitorKeys, code, isHookCall);
}

/** Whether a function starts with `const $ = _c(2)`. */
export function hasMemoCache(state: State, node: t.Function): boolean {
  const { id, init } = firstDeclarator(node) ?? {};
  const isCall = matches(id, /^\$\d*$/) && init?.type === 'CallExpression';
  return isCall && matches(init.callee, /^_c\d*$/) && importsRuntime(state);
}

export function isOutlined(state: State, node: t.Node | null | undefined): boolean {
  return matches(node, OUTLINED) && mayBeCompiled(state);
}

/** `f({ a })` has become `f(t0) { const { a } = t0; }`, or a moved callback's `a` is `a_0`. */
export function hasRenamedParameters(state: State, path: Path<t.Function>): boolean {
  const { node } = path;
  const names = node.params.flatMap((parameter) => boundBy(parameter));
  if (node.type === 'FunctionDeclaration' && isOutlined(state, node.id)) {
    return names.some(({ name }) => TEMPORARY.test(name) || /_\d+$/.test(name));
  }
  const { id, init } = firstDeclarator(node) ?? {};
  const isDefault = init?.type === 'ConditionalExpression' && init.test.type === 'BinaryExpression';
  const isUnpacked =
    isDefault || id?.type !== 'Identifier' || node.params.at(-1)?.type === 'RestElement';
  const read = isUnpacked && init && nameOf(isDefault ? init.alternate : init);
  // In the same run of Babel, what it has made has no place in the source.
  if (!names.some((each) => TEMPORARY.test(each.name) && (each.name === read || !each.loc))) {
    return false;
  }
  let statement: Path = path;
  while (statement.parent?.parent) statement = statement.parent;
  return mayBeCompiled(state, statement.node);
}

/** Whether a call in a compiled function is still as it was written, and its names still in use. */
export function isIntact({ path, target, names }: ScopeSite): boolean {
  return (
    isInlineFunction(target) &&
    !matches(unwrap(path.node.arguments[0] as t.Node), TEMPORARY) &&
    [...names.values()].every(({ references }) => references.length > 0)
  );
}

/** Reports a callback that has been moved out of a target, and may need its names. */
export function checkOutlined(state: State, { node }: Reference): void {
  if (!isOutlined(state, node)) return;
  const moved = state.result.program.node.body.find(
    (each) => each.type === 'FunctionDeclaration' && each.id?.name === node.name,
  );
  for (let scope: Scope | undefined = state.place.scope; moved && scope; scope = scope.parent) {
    if (!(scope instanceof SiteScope)) continue;
    const { names, source, path, form } = scope.site;
    const mayNeedName = (each: t.Node): boolean =>
      names.has(nameOf(each) ?? '') || (matches(each, OUTLINED) && nameOf(each) !== node.name);
    if (source === 'inferred' || contains(state.visitorKeys, moved, mayNeedName)) {
      state.report(path.node, 'react-compiler-first', form);
    }
  }
}
