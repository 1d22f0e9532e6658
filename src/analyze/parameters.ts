// `parameters()` and `assignParameters()`.
import type * as t from '@babel/types';
import { Frame } from './scope.js';
import { hasRenamedParameters } from './memoised.js';
import type { ParametersMacro } from './model.js';
import { readList } from './names.js';
import { hasType, type Path } from './path.js';
import type { State } from './state.js';
import { boundBy, isMethod, keyOf, unwrap, withWrappers } from './syntax.js';

/** Applies `only` or `exclude`. */
function select(
  state: State,
  macro: ParametersMacro,
  call: t.CallExpression,
  names: string[],
): string[] {
  const reject = (node: t.Node): string[] => {
    state.report(node, 'bad-selection', macro);
    return names;
  };
  const [argument, extra] = call.arguments;
  if (!argument) return names;
  const options = unwrap(argument);
  if (extra) return reject(call);
  if (options.type !== 'ObjectExpression' || options.properties.length > 1) return reject(options);
  const [option] = options.properties;
  if (!option) return names;
  const key = option.type === 'ObjectProperty' && keyOf(option);
  if (option.type !== 'ObjectProperty' || (key !== 'only' && key !== 'exclude')) {
    return reject(options);
  }
  const entries = readList(option.value);
  if (!Array.isArray(entries)) return reject(entries);

  const known = new Set(names);
  const listed = new Set<string>();
  for (const { name, node } of entries) {
    if (!known.has(name)) state.report(node, 'not-a-parameter', name);
    else if (listed.has(name)) state.report(node, 'repeated-name', name);
    listed.add(name);
  }
  return names.filter((name) => listed.has(name) === (key === 'only'));
}

/** The class member that gives `this` its meaning, and its class. */
function receivingMember({ place: { receiver } }: State): Path | undefined {
  const path = receiver instanceof Frame ? receiver.path : receiver;
  return hasType(path?.parent, 'ClassBody') ? path : undefined;
}

function isStatic(member: t.Node): boolean {
  return member.type === 'StaticBlock' || ('static' in member && member.static === true);
}

/** The private names that `this` has, without their `#`. */
function privateNamesOfThis(state: State): Set<string> {
  const member = receivingMember(state);
  const siblings = (member?.parent?.node as t.ClassBody | undefined)?.body ?? [];
  return new Set(
    siblings.flatMap((each) =>
      'key' in each &&
      each.key.type === 'PrivateName' &&
      isStatic(each) === isStatic(member?.node as t.Node)
        ? [each.key.id.name]
        : [],
    ),
  );
}

function checkAssignment(state: State, path: Path, frame: Frame): void {
  const { receiver } = state.place;
  const owner = frame.path.node;
  const ownerClass = frame.path.parent?.parent?.node as t.Class | undefined;
  if (!hasType(withWrappers(path).parent, 'ExpressionStatement')) {
    state.report(path.node, 'assign-not-statement');
  } else if (!receiver || (receiver !== frame && owner.type !== 'ArrowFunctionExpression')) {
    state.report(path.node, 'assign-without-this');
  } else if (isMethod(owner) && owner.kind === 'constructor') {
    if (ownerClass?.superClass && !frame.calledSuper)
      state.report(path.node, 'assign-before-super');
  }
}

export function visitParameters(
  state: State,
  macro: ParametersMacro,
  path: Path<t.CallExpression>,
): void {
  const { frame, scope, outsideWith } = state.place;
  const body = frame?.body;
  if (!frame || !body) return state.report(path.node, 'outside-function', macro);
  if (hasRenamedParameters(state, frame.path, path.node)) {
    return state.report(path.node, 'react-compiler-first', macro);
  }
  frame.capturesParameters = true;
  const assigns = macro === 'assignParameters';
  if (assigns) checkAssignment(state, path, frame);

  const all = frame.path.node.params.flatMap((parameter) => boundBy(parameter));
  const names = select(state, macro, path.node, [...new Set(all.map(({ name }) => name))]);
  const privates = assigns ? privateNamesOfThis(state) : undefined;
  const parameters = names.map((name) => ({
    name,
    shadowed: scope.lookup(name) !== body.lookup(name) || outsideWith !== undefined,
    isPrivate: privates?.has(name) ?? false,
  }));
  state.result.steps.push({ kind: 'parameters', macro, path, owner: frame.path, parameters });
}
