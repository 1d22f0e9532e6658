// Classes, their members, and the macros that decorate them.
import type * as t from '@babel/types';
import { visitFunction } from './functions.js';
import { hoist } from './hoist.js';
import { macroCalledBy } from './imports.js';
import type { Form, ScopeSite } from './model.js';
import { childOf, type Path } from './path.js';
import { Scope } from './scope.js';
import { functionOf, isForm, openSite, rejectSpread } from './sites.js';
import type { State } from './state.js';
import { isClass, isComputed, isErased, isMethod, type Member } from './syntax.js';

function decoratorsOf(node: t.Node): readonly t.Decorator[] {
  return ('decorators' in node ? node.decorators : undefined) ?? [];
}

function decoratorCall(decorator: Path): Path {
  const path = childOf(decorator, 'expression');
  return path.node.type === 'ParenthesizedExpression' ? decoratorCall(path) : path;
}

function isMacroDecorator(state: State, node: t.Decorator): boolean {
  const { node: call } = decoratorCall({ node, parent: undefined, key: '', index: -1 });
  return isForm(macroCalledBy(state, call));
}

function canDecorate(state: State, form: Form, target: t.Node): boolean {
  if (isClass(target) || functionOf(state, target)) return true;
  return isMethod(target) && target.kind !== 'constructor' && form !== 'inject.around';
}

function privateNamesOf({ body }: t.Class): Set<string> {
  const keys = body.body.flatMap((member) => ('key' in member ? [member.key] : []));
  return new Set(keys.flatMap((key) => (key.type === 'PrivateName' ? [key.id.name] : [])));
}

/** Opens a site for each macro decorator, in order. The caller restores the place. */
function visitDecorators(
  state: State,
  target: Path,
  sites: ScopeSite[],
  privates?: Set<string>,
): void {
  for (const index of decoratorsOf(target.node).keys()) {
    const path = decoratorCall(childOf(target, 'decorators', index)) as Path<t.CallExpression>;
    const form = macroCalledBy(state, path.node);
    if (!isForm(form)) {
      state.visit(state, path);
      continue;
    }
    const args = path.node.arguments;
    if (rejectSpread(state, form, path.node)) continue;
    if (args.length === 0 || args.length > 2) {
      state.report(path.node, 'decorator-argument-count', form);
    } else if (canDecorate(state, form, target.node)) {
      const outer = state.enter(privates ? { hiddenPrivates: privates } : {});
      state.visit(state, childOf(path, 'arguments', 0));
      state.place = outer;
      sites.push(openSite(state, form, path, args[1], target.node));
    } else {
      state.report(path.node, 'bad-member', form);
    }
  }
}

function visitMember(state: State, path: Path, sites: ScopeSite[], privates: Set<string>): void {
  const { node } = path;
  const outer = state.place;
  if ('key' in node && isComputed(node as Member)) state.visitKey(path, 'key');
  visitDecorators(state, path, sites, privates);
  if (isMethod(node)) {
    visitFunction(state, path as Path<t.Function>);
  } else if (node.type === 'StaticBlock') {
    state.enter({ receiver: path, varFrame: undefined, scope: new Scope(state.place.scope) });
    hoist(state, node.body, 'function');
    state.visitKey(path, 'body');
  } else if (!isErased(node)) {
    state.enter({ receiver: path, varFrame: undefined });
    state.visitKey(path, 'value');
  }
  state.place = outer;
}

export function visitClass(state: State, path: Path<t.Class>): void {
  const { node } = path;
  const outer = state.place;
  const sites: ScopeSite[] = [];
  // Without a statement to put them before, the decorators' values go in a closure.
  const needsClosure =
    (node.type === 'ClassExpression' || !node.id) &&
    [node, ...node.body.body].flatMap(decoratorsOf).some((each) => isMacroDecorator(state, each));
  if (needsClosure) state.enter({ enclosed: true });
  const name = node.type === 'ClassExpression' && needsClosure && node.id?.name;
  if (name) state.enter({ hiddenClass: { name, outer: outer.scope.lookup(name) } });
  visitDecorators(state, path, sites);

  const scope = new Scope(state.place.scope, true);
  if (node.id) {
    scope.declare(node.id);
    state.noteName(node.id.name);
  }
  const hidden = state.place.hiddenPrivates;
  const own = privateNamesOf(node);
  state.enter({
    scope,
    hiddenClass: outer.hiddenClass,
    hiddenPrivates: hidden && new Set([...hidden].filter((name) => !own.has(name))),
  });
  state.visitKey(path, 'superClass');
  const body = childOf(path, 'body');
  for (const index of node.body.body.keys()) {
    visitMember(state, childOf(body, 'body', index), sites, own);
  }
  state.place = outer;
  if (sites.length > 0) state.result.steps.push({ kind: 'class', path, sites });
}
