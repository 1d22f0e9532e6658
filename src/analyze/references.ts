// Gives each use of a variable to the declaration or the site that it belongs to.
import { PROTECTED_GLOBALS } from '../language/words.js';
import { rejectMacroValue } from './imports.js';
import { checkOutlined } from './memoised.js';
import type { Reference } from './model.js';
import type { Frame, Injected, Variable } from './scope.js';
import type { State } from './state.js';
import { isWrite } from './syntax.js';

function infer(state: State, { node }: Reference): Injected | undefined {
  const { inferring } = state.place;
  const scope = inferring?.wrapper ?? inferring;
  if (!scope || PROTECTED_GLOBALS.has(node.name) || state.globals.has(node.name)) return undefined;
  // What another plugin has added, such as a coverage counter, is not the user's variable.
  if (!node.loc && scope.site.path.node.loc) return undefined;
  const known = scope.bindings.get(node.name) as Injected | undefined;
  return known ?? scope.add({ name: node.name, origin: 'inferred', node, references: [] });
}

function useInjected(state: State, path: Reference, binding: Injected): void {
  const { scope, name } = binding;
  name.references.push(path);
  if (scope.site.form === 'inject.around') {
    if (scope.wrapping) scope.wrapping.used.add(name.name);
    else state.report(path.node, 'around-name-outside', name.name);
  } else if (scope.rewrites && crossesWith(state, binding)) {
    state.report(path.node, 'name-inside-with', name.name);
  }
}

function crossesWith(state: State, { scope: declaring }: Injected): boolean {
  for (let scope = state.place.outsideWith; scope; scope = scope.parent) {
    if (scope === declaring) return true;
  }
  return false;
}

/** `arguments` counts as one. */
function useParameter(state: State, path: Reference, variable: Variable, frame: Frame): void {
  if (path.node.name === 'arguments') {
    frame.capturesParameters = true;
    if (frame.body && frame.path.node.generator) frame.argumentsUses.push(path);
  }
  const assigns = path.key === 'id' || isWrite(path);
  if (assigns) variable.assignedAt = frame.position;
  if (state.place.varFrame === frame) return;
  variable[assigns ? 'managedAt' : 'capturedAt'] ??= frame.position;
}

function useVariable(state: State, path: Reference, variable: Variable): void {
  const { node } = path;
  if (variable.macro) rejectMacroValue(state, node);
  if (variable.isOtherMacro) state.result.otherMacros.add(node);
  variable.references?.push(path);
  const { frame } = variable;
  if (frame && variable.position === -1) useParameter(state, path, variable, frame);
  if (frame?.body && frame.position < variable.position) {
    frame.earlyUses.push({ node, name: node.name, position: frame.position, variable });
  }
}

/** Declaring identifiers pass through here too, and resolve to their own variable. */
export function visitReference(state: State, path: Reference): void {
  state.noteName(path.node.name);
  if (path.node.name === 'this') return;
  const { name } = path.node;
  const { scope, hiddenClass } = state.place;
  const declared = scope.lookup(name);
  if (
    hiddenClass?.name === name &&
    (declared === hiddenClass.outer || declared?.kind === 'injected')
  ) {
    state.report(path.node, 'class-name-in-decorator', name);
  }
  if (declared?.kind === 'variable' && !declared.frame) checkOutlined(state, path);
  // Of stacked wrappers, each infers for itself.
  const isFree = !declared || (declared.kind === 'injected' && declared.name.origin === 'inferred');
  const binding = (isFree && infer(state, path)) || declared;
  if (binding?.kind === 'injected') useInjected(state, path, binding);
  else if (binding) useVariable(state, path, binding);
}
