// The reads and writes that only the compiled code spells out.
import type * as t from '@babel/types';
import type { Rule, Scope } from 'eslint';
import type { AroundStep, LiveStep, ParametersStep, Step } from '../analyze/index.js';
import type { Path } from '../analyze/path.js';
import { rangeOf } from './read.js';
import { startOf, type ScopeIndex } from './scope-index.js';

/** A copy of a node, with its `parent`, which ESLint may hide from a spread. */
function twin<Node extends object>(node: Node): Node {
  return Object.defineProperties({}, Object.getOwnPropertyDescriptors(node)) as Node;
}

function addReference(variable: Scope.Variable, identifier: object, writes: boolean): void {
  variable.references.push({
    identifier: identifier as Scope.Reference['identifier'],
    from: variable.scope,
    resolved: variable,
    isRead: () => !writes,
    isReadOnly: () => !writes,
    isWrite: () => writes,
    isWriteOnly: () => writes,
    isReadWrite: () => false,
  });
}

function markUsed(variable: Scope.Variable | undefined): void {
  if (variable) Object.assign(variable, { eslintUsed: true });
}

/** Adds a second write, so that a `let` is not taken for a constant. */
function repeatWrite({ resolved, identifier }: Scope.Reference): void {
  const declaration = resolved?.defs[0]?.parent;
  if (resolved && declaration?.type === 'VariableDeclaration' && declaration.kind === 'let') {
    addReference(resolved, twin(identifier), true);
  }
}

/** Keeps rules from fixing a function into an arrow, or taking its `.bind(...)` away. */
function keepReceiver(index: ScopeIndex, node: t.Node | undefined): void {
  const scope = node?.type === 'FunctionExpression' ? index.scopeOf(node) : undefined;
  if (!scope) return;
  const block = scope.block as Rule.Node;
  // A use of `this` cannot be added to the scopes. `arguments.length` can, and rules out an arrow.
  const { range, loc } = block;
  const parent = { type: 'MemberExpression', computed: false, range, loc, parent: block };
  const identifier = { type: 'Identifier', name: 'arguments', range, loc, parent };
  Object.assign(parent, { object: identifier, property: { ...identifier, name: 'length' } });
  const variable = scope.set.get('arguments');
  if (variable?.defs.length === 0) addReference(variable, identifier, false);
  // no-extra-bind finds the call of `bind` through the function's parent.
  if (block.parent?.type === 'MemberExpression') block.parent = twin(block.parent);
}

/** A live name is a property: others can read what is written to it, and can write it. */
function markLiveNames(index: ScopeIndex, { names }: LiveStep): void {
  for (const { id, references } of names) {
    for (const write of index.referencesAt(id)) {
      if (references.length > 0) markUsed(write.resolved ?? undefined);
      repeatWrite(write);
    }
  }
}

/** A wrapper may run the body again, which then sees what it wrote to the earlier variables. */
function markRepeatedWrites(index: ScopeIndex, step: AroundStep): void {
  const { node } = step.path;
  const starts = step.declarations.map(({ statement }) => rangeOf(statement.node)[0]);
  if (step.wrappings.length > 0) starts.unshift(rangeOf(node.body)[0]);
  for (const variable of index.scopeOf(node)?.variables ?? []) {
    const [declared] = variable.identifiers;
    const start = declared && starts.find((each) => each > startOf(declared));
    if (start === undefined) continue;
    const later = variable.references.filter(({ identifier }) => startOf(identifier) >= start);
    const write = later.find((each) => each.isWrite());
    if (!write) continue;
    if (later.some((each) => each.isReadOnly())) markUsed(variable);
    repeatWrite(write);
  }
}

function receiverOf(start: Path): t.Node | undefined {
  let path: Path | undefined = start;
  while (path && !/^Function|Method$|^ClassBody$/.test(path.node.type)) path = path.parent;
  return path?.node;
}

function markParameters(index: ScopeIndex, { macro, owner, parameters }: ParametersStep): void {
  const scope = index.scopeOf(owner.node);
  for (const { name } of parameters) markUsed(scope?.set.get(name));
  if (macro === 'assignParameters') keepReceiver(index, receiverOf(owner));
}

export function markHiddenUses(index: ScopeIndex, step: Step): void {
  switch (step.kind) {
    case 'call':
      // The target is the call's result, and no callback: it may be a constructor or a method.
      return keepReceiver(index, step.site.target);
    case 'live':
      return markLiveNames(index, step);
    case 'around':
      // The wrapper gets the receiver.
      keepReceiver(index, step.path.node);
      return markRepeatedWrites(index, step);
    case 'parameters':
      return markParameters(index, step);
    case 'class':
  }
}
