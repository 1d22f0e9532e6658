// The declaration forms of `inject.live` and `inject.around`.
import type * as t from '@babel/types';
import type { LiveName, LiveStep } from './model.js';
import { hasType, parentOf, type Path } from './path.js';
import type { Variable } from './scope.js';
import { checkWrapper } from './sites.js';
import type { State } from './state.js';
import { isMethod, isWrite, keyOf, withWrappers } from './syntax.js';

function declaratorOf(call: Path): Path<t.VariableDeclarator> | undefined {
  const { parent, key } = withWrappers(call);
  return hasType(parent, 'VariableDeclarator') && key === 'init' ? parent : undefined;
}

function readLivePattern(state: State, pattern: t.Node): LiveName[] | t.Node {
  if (pattern.type !== 'ObjectPattern') return pattern;
  const names: LiveName[] = [];
  for (const property of pattern.properties) {
    if (property.type !== 'ObjectProperty' || property.value.type !== 'Identifier') return property;
    const key = keyOf(property);
    if (key === undefined) return property;
    const { references = [] } = state.place.scope.lookup(property.value.name) as Variable;
    names.push({ key, id: property.value, references });
  }
  return names;
}

/** Analyses a call with one argument. Returns false when it does not stand as a declaration. */
export function visitLiveDeclaration(state: State, path: Path<t.CallExpression>): boolean {
  const declarator = declaratorOf(path);
  if (!declarator) return false;
  state.visitKey(path, 'arguments');
  const declaration = parentOf<t.VariableDeclaration>(declarator);
  const { kind } = declaration.node;
  if (hasType(declaration.parent, 'ExportNamedDeclaration')) {
    state.report(path.node, 'live-exported');
  } else if ((kind !== 'let' && kind !== 'const') || declaration.index < 0) {
    state.report(path.node, 'live-position');
  } else {
    const names = readLivePattern(state, declarator.node.id);
    if (Array.isArray(names)) state.result.steps.push({ kind: 'live', path, declarator, names });
    else state.report(names, 'live-pattern');
  }
  return true;
}

function isInsideWith(reference: Path, block: t.Node): boolean {
  for (let path = reference; path.node !== block; path = parentOf(path)) {
    if (path.key === 'body' && path.parent?.node.type === 'WithStatement') return true;
    if (!path.parent) break;
  }
  return false;
}

/** Runs after the walk, when every use of the names is known. */
export function checkLiveUses(state: State, { declarator, names }: LiveStep): void {
  const declaration = parentOf<t.VariableDeclaration>(declarator);
  for (const { id, references } of names) {
    const own = references.findIndex(({ node }) => node === id);
    if (own >= 0) references.splice(own, 1);
    for (const reference of references) {
      if (hasType(reference.parent, 'ExportSpecifier')) {
        state.report(reference.node, 'live-exported');
      } else if (declaration.node.kind === 'const' && isWrite(reference)) {
        state.report(reference.node, 'live-const', id.name);
      } else if (isInsideWith(reference, parentOf(declaration).node)) {
        state.report(reference.node, 'name-inside-with', id.name);
      }
    }
  }
}

/** Analyses a call with one argument. Returns false when it does not stand as a declaration. */
export function visitAroundDeclaration(state: State, path: Path<t.CallExpression>): boolean {
  const statement = parentOf(declaratorOf(path) ?? withWrappers(path));
  if (!hasType(statement, 'VariableDeclaration') && !hasType(statement, 'ExpressionStatement')) {
    return false;
  }
  const { node } = statement;
  const { frame } = state.place;
  const owner = frame?.path.node;
  const fits =
    owner?.body === statement.parent?.node &&
    !(owner && isMethod(owner) && owner.kind === 'constructor') &&
    (node.type === 'ExpressionStatement' || (node.kind === 'const' && !node.declarations[1]));
  if (!frame || !fits) {
    state.report(path.node, 'around-position');
    state.visitKey(path, 'arguments');
    return true;
  }
  checkWrapper(state, path.node);
  frame.position -= 0.5;
  state.visitKey(path, 'arguments');
  frame.position += 0.5;
  frame.declarations.push({ path, statement });
  return true;
}
