// `inject`, `inject.live` and `inject.around` with a target.
import type * as t from '@babel/types';
import { macroCalledBy } from './imports.js';
import { isOutlined } from './memoised.js';
import type { Form, Macro, ScopeSite } from './model.js';
import { readNames } from './names.js';
import { childOf, hasType, type Path } from './path.js';
import { SiteScope } from './scope.js';
import { isEvaluatedOnce } from './server.js';
import type { State } from './state.js';
import { isClass, isField, isInlineFunction, isMethod, unwrap, withWrappers } from './syntax.js';

export function isForm(macro: Macro | undefined): macro is Form {
  return macro === 'inject' || macro === 'inject.live' || macro === 'inject.around';
}

/** What an expression is, behind wrappers and nested macro calls. */
export function peel(state: State, wrapped: t.Node): t.Node {
  const node = unwrap(wrapped);
  if (node.type !== 'CallExpression' || node.arguments.length < 2) return node;
  const target = isForm(macroCalledBy(state, node)) && node.arguments.at(-1);
  return target ? peel(state, target) : node;
}

/** The function that a member is or holds. Constructors and accessors have none. */
export function functionOf(state: State, member: t.Node): t.Node | undefined {
  if (isMethod(member)) return member.kind === 'method' ? member : undefined;
  const value = (isField(member) || member.type === 'ObjectProperty') && member.value;
  const inner = value && peel(state, value);
  return inner && isInlineFunction(inner) ? inner : undefined;
}

function membersOf(target: t.Node): readonly t.Node[] {
  if (isClass(target)) return target.body.body;
  return target.type === 'ObjectExpression' ? target.properties : [target];
}

export function rejectSpread(state: State, macro: Macro, call: t.CallExpression): boolean {
  const spread = call.arguments.find(({ type }) => type === 'SpreadElement');
  if (spread) state.report(spread, 'spread-argument', macro);
  return spread !== undefined;
}

export function checkWrapper(state: State, call: t.CallExpression): void {
  const wrapper = unwrap(call.arguments[0] as t.Node);
  if (wrapper.type === 'ObjectExpression') state.report(wrapper, 'wrapper-is-object');
}

/** Reads a site's names and puts them in scope. The caller restores the place. */
export function openSite(
  state: State,
  form: Form,
  path: Path<t.CallExpression>,
  list: t.Node | undefined,
  target: t.Node,
): ScopeSite {
  const members = membersOf(target);
  const isDecorator = hasType(withWrappers(path).parent, 'Decorator');
  const written = readNames(state, form, path.node.arguments[0] as t.Node, list);
  const infers = written.source === 'inferred';
  const rival = infers ? state.place.inferring : undefined;
  const stacks = form === 'inject.around' && rival?.site.form === form;
  const site: ScopeSite = {
    form,
    path,
    target,
    fields: members.filter(isField).filter((field) => !field.static && functionOf(state, field)),
    isHoisted: isDecorator,
    outer: stacks ? rival.site : undefined,
    ...written,
  };

  const rewrites = form === 'inject.live' || isDecorator || state.options.overridable;
  const scope = new SiteScope(state.place.scope, site, rewrites);
  scope.isEvaluatedOnce = isEvaluatedOnce(state, path);
  if (form === 'inject.around') {
    checkWrapper(state, path.node);
    for (const member of members) {
      const wrapped = isInlineFunction(member) ? member : functionOf(state, member);
      if (wrapped) state.wrappers.set(wrapped, [...(state.wrappers.get(wrapped) ?? []), scope]);
    }
  }
  if (stacks) scope.outer = rival;
  else if (rival) state.report(path.node, 'ambiguous-names');
  state.enter(infers ? { scope, inferring: scope } : { scope });
  return site;
}

function checkArguments(state: State, form: Form, path: Path<t.CallExpression>): boolean {
  const call = path.node;
  const { length } = call.arguments;
  const last = call.arguments.at(-1) as t.Node;
  if (length === 0 || length > 3) {
    state.report(call, 'argument-count', form);
  } else if (length === 1 || (length === 2 && unwrap(last).type === 'ArrayExpression')) {
    state.report(call, 'missing-target', form);
  } else {
    const target = unwrap(last);
    const inPlace =
      isInlineFunction(target) ||
      isClass(target) ||
      target.type === 'ObjectExpression' ||
      isForm(macroCalledBy(state, target));
    if (isOutlined(state, path, target)) state.report(call, 'react-compiler-first', form);
    else if (!inPlace) state.report(target, 'target-not-in-place', form);
    return inPlace;
  }
  return false;
}

export function visitWrappingCall(state: State, form: Form, path: Path<t.CallExpression>): void {
  if (!checkArguments(state, form, path)) return state.visitKey(path, 'arguments');
  const args = path.node.arguments;
  const target = childOf(path, 'arguments', args.length - 1);
  state.visit(state, childOf(path, 'arguments', 0));
  const outer = state.enter({ enclosed: true });
  const list = args.length === 3 ? args[1] : undefined;
  const site = openSite(state, form, path, list, peel(state, target.node));
  state.visit(state, target);
  state.place = outer;
  state.result.steps.push({ kind: 'call', site });
}
