// What React Compiler leaves when it has run before the macro. It has renamed parameters, cached
// calls and moved callbacks to the top of the file, none of which can be undone, so each use of the
// macro that it may have changed is an error. Its names count only beside a sign that it can have
// run: the import of its runtime, or else React's kind of code, since not all of that needs a cache.
import type * as t from '@babel/types';
import { HOOK } from '../language/words.js';
import type { AroundDeclaration, Reference, ScopeSite } from './model.js';
import { parentOf, topLevelOf, type Path } from './path.js';
import { perFile } from './per-file.js';
import { SiteScope, type Scope } from './scope.js';
import { contains, nameOf } from './search.js';
import type { State } from './state.js';
import { boundBy, isInlineFunction, isReactCode, unwrap } from './syntax.js';

const TEMPORARY = /^t\d+$/;
const OUTLINED = /^_temp\d*$/;
const STORES = /^(AssignmentExpression|UpdateExpression|VariableDeclarator)$/;

function matches(node: t.Node | null | undefined, pattern: RegExp): boolean {
  return node?.type === 'Identifier' && pattern.test(node.name);
}

function firstDeclarator({ body }: t.Function, skipped = 0): t.VariableDeclarator | undefined {
  const first = body.type === 'BlockStatement' ? body.body[skipped] : undefined;
  return first?.type === 'VariableDeclaration' ? first.declarations[0] : undefined;
}

function namesRuntime(node: t.Node): boolean {
  return node.type === 'StringLiteral' && node.value.endsWith('compiler-runtime');
}

const importsRuntime = perFile(({ visitorKeys, result }: State): boolean =>
  contains(visitorKeys, result.program.node, namesRuntime),
);

function mayBeCompiled(state: State, inner: Path): boolean {
  const path = topLevelOf(inner);
  // A callback that has been moved is no longer beside its sign.
  const isMoved = path.node.type === 'FunctionDeclaration' && matches(path.node.id, OUTLINED);
  // A hook may have lost its one call, that of `useMemo`.
  const isSign = (node: t.Node): boolean => isReactCode(node) || matches(node, HOOK);
  const { node } = isMoved ? parentOf(path) : path;
  return importsRuntime(state) || contains(state.visitorKeys, node, isSign);
}

/** Whether a function starts with `const $ = _c(2)`. */
export function hasMemoCache(state: State, node: t.Function): boolean {
  const { id, init } = firstDeclarator(node) ?? {};
  const isCall = matches(id, /^\$\d*$/) && init?.type === 'CallExpression';
  return isCall && matches(init.callee, /^_c\d*$/) && importsRuntime(state);
}

/** Whether a node, at or below a path, is the name of a callback that has been moved. */
export function isOutlined(state: State, path: Path, node: t.Node | null | undefined): boolean {
  return matches(node, OUTLINED) && mayBeCompiled(state, path);
}

/** `f({ a })` has become `f(t0) { const { a } = t0; }`, or a moved callback's `a` is `a_0`. */
export function hasRenamedParameters(state: State, path: Path<t.Function>, call: t.Node): boolean {
  const { node } = path;
  for (let outer: Path | undefined = path; outer; outer = outer.parent) {
    // React Compiler leaves classes alone.
    if (outer.node.type === 'ClassBody') return false;
  }
  const names = node.params.flatMap((parameter) => boundBy(parameter));
  if (node.type === 'FunctionDeclaration' && isOutlined(state, path, node.id)) {
    return names.some(({ name }) => TEMPORARY.test(name) || /_\d+$/.test(name));
  }
  const { id, init } = firstDeclarator(node, Number(hasMemoCache(state, node))) ?? {};
  const isDefault = init?.type === 'ConditionalExpression' && init.test.type === 'BinaryExpression';
  const last = node.params.at(-1);
  const isRest = last?.type === 'RestElement' && matches(last.argument, TEMPORARY);
  const isUnpacked = isDefault || id?.type !== 'Identifier' || isRest;
  const read = isUnpacked && init && nameOf(isDefault ? init.alternate : init);
  const temporaries = names.filter(({ name }) => TEMPORARY.test(name));
  // In the same run of Babel, what it has made has no place in the source.
  if (call.loc && temporaries.some(({ loc }) => !loc)) return true;
  return temporaries.some(({ name }) => name === read) && mayBeCompiled(state, path);
}

/** Whether a cache, which would take a declaration's names for constants, may hold what they decide. */
export function mayBeCached(state: State, { statement }: AroundDeclaration): boolean {
  const { node } = statement;
  const ids = node.type === 'VariableDeclaration' ? boundBy(node.declarations[0]?.id ?? null) : [];
  const has = (each: t.Node, test: (node: t.Node) => boolean): boolean =>
    contains(state.visitorKeys, each, test);
  const { body } = parentOf<t.BlockStatement>(statement).node;
  return body
    .slice(statement.index + 1)
    .filter((each) => has(each, (it) => ids.some(({ name }) => name === nameOf(it))))
    .some((each) => has(each, ({ type }) => STORES.test(type)));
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
export function checkOutlined(state: State, reference: Reference): void {
  const { node } = reference;
  if (!isOutlined(state, reference, node)) return;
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
