// Some type-checked rules report a value whose type they do not know, in the same words as a wrong
// one. This finds the values that such a report is about.
import type { Linter, Rule, SourceCode } from 'eslint';

type Node = Rule.Node;
type Finder = (node: Node, code: SourceCode) => readonly unknown[];

const isFunction = ({ type }: Node): boolean => /Function(Declaration|Expression)$/.test(type);

function childrenOf(node: Node, code: SourceCode): Node[] {
  const slots = node as unknown as Record<string, Node | Node[] | null>;
  return (code.visitorKeys[node.type] ?? []).flatMap((key) => slots[key] ?? []).filter(Boolean);
}

/** What a function or a method returns and yields. */
const results: Finder = (node, code) => {
  const own = (each: Node): unknown[] => [
    ...(each.type === 'ReturnStatement' || each.type === 'YieldExpression' ? [each.argument] : []),
    ...(isFunction(each) ? [] : childrenOf(each, code).flatMap(own)),
  ];
  const { body } = ('value' in node ? (node.value ?? {}) : node) as { body?: Node };
  if (!body || !isFunction(body.parent as Node)) return [];
  return body.type === 'BlockStatement' ? own(body) : [body];
};

/** The handlers of the `catch` or `then` that a promise ends in. */
const handlers: Finder = (node, code) => {
  if (node.type !== 'CallExpression')
    return childrenOf(node, code).flatMap((each) => handlers(each, code));
  const { callee, arguments: args } = node;
  if (callee.type !== 'MemberExpression' || callee.property.type !== 'Identifier') return [];
  const { name } = callee.property;
  if (name === 'finally') return handlers(callee.object as Node, code);
  return name === 'catch' ? [args[0]] : name === 'then' ? [args[1]] : [];
};

const namesIn: Finder = (node, code) =>
  node.type === 'Identifier'
    ? [node]
    : childrenOf(node, code).flatMap((each) => namesIn(each, code));

/** A type parameter may have its second use in the type that is inferred for a function's result. */
const inferredFrom: Finder = ({ parent }, code) => {
  const owner = parent?.parent as Node & { returnType?: object };
  const values = owner.returnType ? [] : results(owner, code).filter(Boolean);
  return values.flatMap((each) => namesIn(each as Node, code));
};

const itself: Finder = (node) => [node];

const FINDERS: Record<string, Finder> = {
  'no-floating-promises': handlers,
  'no-implied-eval': itself,
  'no-redundant-type-constituents': itself,
  'no-unnecessary-type-parameters': (node, code) =>
    inferredFrom(node.type === 'Identifier' ? node.parent : node, code),
  'no-unsafe-type-assertion': (node) => ('expression' in node ? [node.expression] : []),
  'only-throw-error': itself,
  'prefer-promise-reject-errors': (node) => ('arguments' in node ? [node.arguments[0]] : []),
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
  while (node && code.getRange(node)[1] < end) node = node.parent;
  return node ? (find(node, code).filter(Boolean) as Node[]) : [];
}
