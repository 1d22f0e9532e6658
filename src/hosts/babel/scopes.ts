// Later plugins ask Babel's scopes which variable a name means, and which imports are used. Babel
// can only work them out again for a whole file, which takes longer than the expansion.
import type { NodePath } from '@babel/core';
import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import { sitesOf, type Analysis } from '../../analyze/index.js';
import { contains, nameOf, type VisitorKeys } from '../../analyze/search.js';

/** Runs Babel's own `crawl` over some statements, and adds what it finds to what is known. */
function crawlOnly(program: NodePath<t.Program>, statements: (t.Statement | null)[]): void {
  const { node, scope } = program;
  const { body } = node;
  // `crawl` starts by assigning the scope empty tables, whose names differ between releases. These
  // setters ignore that.
  const tables = Object.entries(scope).filter(([, value]) => typeof value === 'object');
  for (const [key, value] of tables) {
    Object.defineProperty(scope, key, { get: (): unknown => value, set: () => undefined });
  }
  node.body = statements as t.Statement[];
  scope.crawl();
  node.body = body;
  for (const [key, value] of tables) Object.defineProperty(scope, key, { value, writable: true });
  // Tells each statement's path its list and its index again.
  program.get('body');
}

function statementOf(path: NodePath): NodePath {
  return path.parentPath?.parentPath ? statementOf(path.parentPath) : path;
}

/** Brings the scopes up to date, after all but the `untouched` top-level statements have changed. */
export function updateScopes(
  program: NodePath<t.Program>,
  untouched: Iterable<t.Node>,
  analysis: Analysis,
  keys: VisitorKeys,
): void {
  const { bindings, globals } = program.scope;
  // An injected name looked like a global. It stays one if it is also used outside its target.
  const injected = sitesOf(analysis).flatMap(({ names }) => [...names.keys()]);
  const doubtful = new Set(['require', ...injected].filter((name) => globals[name]));
  for (const name of doubtful) Reflect.deleteProperty(globals, name);
  const isDoubtful = (node: t.Node): boolean => doubtful.has(nameOf(node) ?? '');
  const known = new Set(
    [...untouched].filter((each) => doubtful.size === 0 || !contains(keys, each, isDoubtful)),
  );

  const isKnown = (path: NodePath): boolean => known.has(statementOf(path).node);
  const dropped: [string, Binding][] = [];
  for (const [name, binding] of Object.entries(bindings)) {
    binding.referencePaths = binding.referencePaths.filter(isKnown);
    binding.references = binding.referencePaths.length;
    binding.referenced = binding.references > 0;
    binding.constantViolations = binding.constantViolations.filter(isKnown);
    // Another module may assign to an import.
    if (binding.kind !== 'module') binding.constant = binding.constantViolations.length === 0;
    if (isKnown(binding.path)) continue;
    dropped.push([name, binding]);
    Reflect.deleteProperty(bindings, name);
  }
  crawlOnly(
    program,
    program.node.body.map((each) => (known.has(each) ? null : each)),
  );
  for (const [name, { referencePaths, constantViolations }] of dropped) {
    for (const path of referencePaths) bindings[name]?.reference(path);
    for (const path of constantViolations) bindings[name]?.reassign(path);
  }

  // Another macro may number its uses.
  const inOrder = (a: NodePath, b: NodePath): number =>
    Number(statementOf(a).key) - Number(statementOf(b).key);
  for (const { referencePaths, constantViolations } of Object.values(bindings)) {
    referencePaths.sort(inOrder);
    constantViolations.sort(inOrder);
  }
}
