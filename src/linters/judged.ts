// Some type-checked rules report a value whose type they do not know, in the same words as a wrong
// one. This finds the values that such a report is about.
import type { Linter, Rule, SourceCode } from 'eslint';
import {
  at,
  childrenOf,
  definitionsOf,
  isHidden,
  namesBehind,
  servicesOf,
  type Finder,
} from './origins.js';

type Node = Rule.Node;

const isFunction = ({ type }: Node): boolean => /Function(Declaration|Expression)$/.test(type);

/** What a function or a method returns and yields. */
const results: Finder = (node, code) => {
  const own = (each: Node): Node[] => [
    ...(/^(ReturnStatement|YieldExpression)$/.test(each.type) ? at(each, 'argument') : []),
    ...(isFunction(each) ? [] : childrenOf(each, code).flatMap(own)),
  ];
  const [body] = at('value' in node ? node.value : node, 'body');
  if (!body || !isFunction(body.parent as Node)) return [];
  return body.type === 'BlockStatement' ? own(body) : [body];
};

const BRANCHING = /^(ExpressionStatement|(Chain|Conditional|Logical|Sequence)Expression)$/;

/** For each promise that a statement leaves, its handler of rejections, or itself if it has none. */
const handlers: Finder = (node, code) => {
  const within = (...keys: string[]): Node[] =>
    at(node, ...keys).flatMap((each) => handlers(each, code));
  if (BRANCHING.test(node.type))
    return within('expression', 'expressions', 'consequent', 'alternate', 'left', 'right');
  // `void` settles a branch. In front of the whole, it is reported only if the options forbid it.
  if (node.type === 'UnaryExpression')
    return /Statement|Function/.test(node.parent.type) ? within('argument') : [];
  const type = servicesOf(code).getTypeAtLocation?.(node).getNonNullableType();
  const value = type?.getNumberIndexType() ?? type;
  const isPromised = (value?.isUnion() ? value.types : [value]).some((each) =>
    each?.getProperty('then'),
  );
  if (!isPromised || node.type === 'AssignmentExpression') return [];
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return [node];
  const name = code.getText(node.callee.property);
  if (name === 'finally') return handlers(node.callee.object as Node, code);
  return [at(node, 'arguments')[['catch', 'then'].indexOf(name)] ?? node];
};

/** One promise that is not handled makes the report true, whatever the others do. */
const soleHandlers: Finder = (node, code) => {
  const isHandler = (each: Node): boolean =>
    isHidden(each, code) || !!servicesOf(code).getTypeAtLocation?.(each).getCallSignatures().length;
  const found = handlers(node, code);
  return found.every(isHandler) ? found : [];
};

/** A type parameter may have its second use in the type that is inferred for a function's result. */
const inferredFrom: Finder = (parameter, code) => {
  const owner = parameter.parent?.parent as Node & { returnType?: object };
  const names = owner.returnType ? [] : namesBehind(results(owner, code), code, childrenOf);
  const definitions = names.flatMap((name) => definitionsOf(name, code));
  return definitions.some(({ node }) => node === parameter) ? names : [];
};

const itself: Finder = (node) => [node];

const FINDERS: Record<string, Finder> = {
  'no-floating-promises': soleHandlers,
  'no-implied-eval': itself,
  'no-redundant-type-constituents': itself,
  'no-unnecessary-type-parameters': (node, code) =>
    inferredFrom(node.type === 'Identifier' ? node.parent : node, code),
  'no-unsafe-type-assertion': (node) => at(node, 'expression'),
  'only-throw-error': itself,
  'prefer-promise-reject-errors': (node) => at(node, 'arguments').slice(0, 1),
  'require-await': results,
  'strict-boolean-expressions': (node, code) => [node, ...results(node, code)],
};

/** Returns no value for a report of any other rule. */
export function judgedBy(message: Linter.LintMessage, code: SourceCode): Node[] {
  const { ruleId, line, column, endLine = line, endColumn = column } = message;
  const find = FINDERS[ruleId?.split('@typescript-eslint/')[1] ?? ''];
  if (!find) return [];
  const end = code.getIndexFromLoc({ line: endLine, column: endColumn - 1 });
  let node = code.getNodeByRangeIndex(
    code.getIndexFromLoc({ line, column: column - 1 }),
  ) as Node | null;
  while (node?.range && node.range[1] < end) node = node.parent;
  return node ? find(node, code) : [];
}
