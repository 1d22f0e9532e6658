// Functions: their scopes, and what moving a body into a wrapper's `run` would break.
import type * as t from '@babel/types';
import { hoist } from './hoist.js';
import { hasMemoCache, hasRenamedParameters } from './memoised.js';
import type { AssignedParameter, SharedVar } from './model.js';
import { childOf, type Path } from './path.js';
import { Frame, Scope, type Variable } from './scope.js';
import { noteServerFunction } from './server.js';
import type { State } from './state.js';
import { boundBy } from './syntax.js';

export function hasUseStrict(node: t.Node): boolean {
  return 'directives' in node && node.directives.some(({ value }) => value.value === 'use strict');
}

function findSharedVars(frame: Frame, body: Scope): SharedVar[] {
  return frame.vars.flatMap(({ path, position }) => {
    const homes = new Map<string, number>();
    for (const { name } of path.node.declarations.flatMap(({ id }) => boundBy(id))) {
      homes.set(name, frame.partAt((body.bindings.get(name) as Variable).position));
    }
    const part = frame.partAt(position);
    return [...homes.values()].some((home) => home < part) ? [{ path, homes }] : [];
  });
}

function findAssigned(frame: Frame, body: Scope, names: string[]): AssignedParameter[] {
  const isMoved = (position = -1): boolean => frame.partAt(position) > frame.partAt(-1);
  const partAt = (position: number | undefined): number =>
    position === undefined ? Infinity : frame.partAt(position);
  return names.flatMap((name) => {
    const { assignedAt, capturedAt, managedAt } = body.bindings.get(name) as Variable;
    if (!isMoved(assignedAt)) return [];
    const isCaptured = frame.capturesParameters || partAt(capturedAt) <= frame.declarations.length;
    return [{ name, isCaptured, managedIn: partAt(managedAt) }];
  });
}

function isArguments({ name }: t.Identifier): boolean {
  return name === 'arguments';
}

function finishAround(state: State, frame: Frame, body: Scope): void {
  for (const { node, name, position, variable } of frame.earlyUses) {
    if (frame.partAt(position) < frame.partAt(variable.position)) {
      state.report(node, 'used-before-around', name);
    }
  }
  const ids = frame.path.node.params.flatMap((each) => boundBy(each));
  const own = ids.find(isArguments);
  if (own && frame.path.node.type !== 'ArrowFunctionExpression')
    state.report(own, 'hides-arguments');
  const { path, wrappings, declarations, argumentsUses, isServerFunction, redeclaresParameter } =
    frame;
  const sharedVars = findSharedVars(frame, body);
  const site = wrappings[0]?.site.path ?? declarations[0]?.path ?? path;
  const isRenamed = hasRenamedParameters(state, path, site.node);
  const parameters = isRenamed ? undefined : [...new Set(ids.map(({ name }) => name))];
  state.result.steps.push({
    kind: 'around',
    path,
    wrappings,
    declarations,
    sharedVars,
    parameters,
    assigned: findAssigned(frame, body, parameters ?? []),
    argumentsUses,
    isServerFunction,
    redeclaresParameter,
  });
}

function visitBody(state: State, frame: Frame, parameters: Scope): Scope {
  const path = childOf(frame.path, 'body');
  const body = new Scope(parameters);
  // A `var` of a parameter's name is that parameter.
  for (const [name, binding] of parameters.bindings) body.bindings.set(name, binding);
  state.enter({ scope: body });
  frame.body = body;
  frame.position = 0;
  if (path.node.type !== 'BlockStatement') {
    state.visit(state, path);
    return body;
  }
  hoist(state, path.node.body, 'function', frame);
  for (; frame.position < path.node.body.length; frame.position++) {
    state.visit(state, childOf(path, 'body', frame.position));
  }
  return body;
}

/** Walks the parameters and the body. A method's key and decorators are the caller's. */
export function visitFunction(state: State, path: Path<t.Function>): void {
  const { node } = path;
  const frame = new Frame(path, noteServerFunction(state, node));
  let outside = state.place.scope;
  if (node.type === 'FunctionExpression' && node.id) {
    outside = new Scope(outside);
    outside.declare(node.id);
    state.noteName(node.id.name);
  }
  const scope = new Scope(outside, outside.strict || hasUseStrict(node.body));
  for (const parameter of node.params)
    for (const id of boundBy(parameter)) scope.declare(id, frame);
  if (node.type !== 'ArrowFunctionExpression') scope.declare({ name: 'arguments' }, frame);
  // A parameter's decorators are evaluated with the class.
  for (const [index, parameter] of node.params.entries()) {
    if ('decorators' in parameter) state.visitKey(childOf(path, 'params', index), 'decorators');
  }
  const receiver = node.type === 'ArrowFunctionExpression' ? state.place.receiver : frame;
  const isMemoised = hasMemoCache(state, node);
  const outer = state.enter({ scope, frame, varFrame: frame, receiver, enclosed: false });
  if (isMemoised) state.enter({ isMemoised });
  state.visitKey(path, 'params');

  const wrappers = state.wrappers.get(node) ?? [];
  for (const wrapper of wrappers) {
    const { site } = wrapper;
    wrapper.wrapping = { site, used: new Set(), outer: wrapper.outer?.wrapper?.wrapping };
    frame.wrappings.push(wrapper.wrapping);
  }
  const body = visitBody(state, frame, scope);
  for (const wrapper of wrappers) wrapper.wrapping = undefined;
  // Its cache takes the names for constants.
  for (const { site, used } of isMemoised ? frame.wrappings : []) {
    if (used.size > 0) state.report(site.path.node, 'react-compiler-first', site.form);
  }
  state.place = outer;
  if (frame.isMoved) finishAround(state, frame, body);
}

export function visitSuper(state: State, path: Path): void {
  const { receiver } = state.place;
  if (!(receiver instanceof Frame)) return;
  if (receiver.path.node.generator && receiver.isMoved) {
    state.report(path.node, 'super-in-generator');
  }
  if (path.key === 'callee') receiver.calledSuper = true;
}

export function noteVar(state: State, path: Path<t.VariableDeclaration>): void {
  const frame = state.place.varFrame;
  if (frame?.isMoved) frame.vars.push({ path, position: frame.position });
}
