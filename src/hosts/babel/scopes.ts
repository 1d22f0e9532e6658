// Later plugins ask Babel's scopes which variable a name means, and which imports are used. Babel
// can only work them out again for a whole file, which takes longer than the expansion.
import type { NodePath } from '@babel/core';
import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';

/** Runs Babel's own `crawl` over some statements, and adds what it finds to what is known. */
function crawlOnly(program: NodePath<t.Program>, statements: (t.Statement | null)[]): void {
  const { node, scope } = program;
  const { body } = node;
  // `crawl` starts by giving the scope new tables, whose names differ between releases.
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

/** Brings the scopes up to date, after all but the `untouched` top-level statements have changed. */
export function updateScopes(program: NodePath<t.Program>, untouched: ReadonlySet<t.Node>): void {
  const { bindings } = program.scope;
  const isUntouched = (path: NodePath): boolean =>
    path.parentPath?.parentPath ? isUntouched(path.parentPath) : untouched.has(path.node);
  const dropped: [string, Binding][] = [];
  for (const [name, binding] of Object.entries(bindings)) {
    binding.referencePaths = binding.referencePaths.filter(isUntouched);
    binding.references = binding.referencePaths.length;
    binding.referenced = binding.references > 0;
    binding.constantViolations = binding.constantViolations.filter(isUntouched);
    // Another module may assign to an import.
    if (binding.kind !== 'module') binding.constant = binding.constantViolations.length === 0;
    if (isUntouched(binding.path)) continue;
    dropped.push([name, binding]);
    Reflect.deleteProperty(bindings, name);
  }
  crawlOnly(
    program,
    program.node.body.map((each) => (untouched.has(each) ? null : each)),
  );
  for (const [name, { referencePaths, constantViolations }] of dropped) {
    for (const path of referencePaths) bindings[name]?.reference(path);
    for (const path of constantViolations) bindings[name]?.reassign(path);
  }
}
