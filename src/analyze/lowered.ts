// What React Compiler leaves when it has run before the macro. It has renamed parameters, cached
// calls and moved callbacks to the top of the file, none of which can be undone, so each use of the
// macro that it may have changed is an error.
import type * as t from '@babel/types';
import type { Reference, ScopeSite } from './model.js';
import { SiteScope, type Scope } from './scope.js';
import { contains, nameOf } from './search.js';
import type { State } from './state.js';
import { boundBy, isInlineFunction, unwrap } from './syntax.js';

const TEMPORARY = /^t\d+$/;
const OUTLINED = /^_temp\d*$/;

function matches(node: t.Node | null | undefined, pattern: RegExp): boolean {
  return node?.type === 'Identifier' && pattern.test(node.name);
}

function firstDeclarator({ body }: t.Function): t.VariableDeclarator | undefined {
  const first = body.type === 'BlockStatement' ? body.body[0] : undefined;
  return first?.type === 'VariableDeclaration' ? first.declarations[0] : undefined;
}

/** Whether a function starts with `const $ = _c(2)`. */
export function hasMemoCache(node: t.Function): boolean {
  const { id, init } = firstDeclarator(node) ?? {};
  return (
    matches(id, /^\$\d*$/) && init?.type === 'CallExpression' && matches(init.callee, /^_c\d*$/)
  );
}

/** `f({ a })` has become `f(t0) { const { a } = t0; }`, or a moved callback's `a` is `a_0`. */
export function hasRenamedParameters(node: t.Function): boolean {
  const names = node.params.flatMap((parameter) => boundBy(parameter));
  if (node.type === 'FunctionDeclaration' && matches(node.id, OUTLINED)) {
    return names.some(({ name }) => TEMPORARY.test(name) || /_\d+$/.test(name));
  }
  const { init } = firstDeclarator(node) ?? {};
  const isDefault = init?.type === 'ConditionalExpression' && init.test.type === 'BinaryExpression';
  const read = isDefault ? init.alternate : init;
  return matches(read, TEMPORARY) && names.some(({ name }) => name === nameOf(read as t.Node));
}

export function isOutlined(node: t.Node): boolean {
  return matches(node, OUTLINED);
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
  if (!isOutlined(node)) return;
  const moved = state.result.program.node.body.find(
    (each) => each.type === 'FunctionDeclaration' && each.id?.name === node.name,
  );
  for (let scope: Scope | undefined = state.place.scope; moved && scope; scope = scope.parent) {
    if (!(scope instanceof SiteScope)) continue;
    const { names, source, path, form } = scope.site;
    const mayNeedName = (each: t.Node): boolean =>
      names.has(nameOf(each) ?? '') || (isOutlined(each) && nameOf(each) !== node.name);
    if (source === 'inferred' || contains(state.visitorKeys, moved, mayNeedName)) {
      state.report(path.node, 'react-compiler-first', form);
    }
  }
}
