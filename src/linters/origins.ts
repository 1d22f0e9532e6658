// Follows a value back through a file's variables, to learn why TypeScript does not know its type.
import type { Rule, Scope, SourceCode } from 'eslint';
import type * as ts from 'typescript';

type Node = Rule.Node;
type Slots = Record<string, Node | undefined>;
export type Finder = (node: Node, code: SourceCode) => Node[];

/** What the parser of typescript-eslint gives to rules that ask for types. */
interface Services {
  program: ts.Program;
  getSymbolAtLocation(node: Scope.Definition['name']): ts.Symbol | undefined;
  getTypeAtLocation?(node: Node): ts.Type & { intrinsicName?: string };
}

export const servicesOf = (code: SourceCode): Services => code.parserServices as Services;

export const at = (node: unknown, ...keys: string[]): Node[] =>
  keys.flatMap((key) => (node as Slots | undefined)?.[key] ?? []).filter(Boolean);

export const childrenOf: Finder = (node, code) => at(node, ...(code.visitorKeys[node.type] ?? []));

/** The parts that give a value its type. `JSON.parse(text)` is `any` whatever `text` is. */
const headsOf: Finder = (node, code) => {
  if ((node.type as string) === 'TSAsExpression') return at(node, 'typeAnnotation');
  const heads = at(node, 'callee', 'object', 'tag', 'consequent', 'alternate');
  return heads.length > 0 ? heads : childrenOf(node, code);
};

/** What may stand between a callback and the function or component that is given it. */
const PASSES_ON =
  /^(Property|JSXAttribute|JSXExpressionContainer|(Object|Array|Conditional|Logical|TSSatisfies)Expression)$/;

/** What gives a variable its type: an annotation, a value, or the function that takes its callback. */
function sourcesOf({ type, name, node, parent }: Scope.Definition): Node[] {
  if (type !== 'Variable' && type !== 'Parameter') return [];
  for (let each = name as Node | null; each && each !== node; each = each.parent) {
    const annotation = at(each, 'typeAnnotation');
    if (annotation.length > 0) return annotation;
  }
  if (type === 'Variable') return [...at(node, 'init'), ...at((parent as Node).parent, 'right')];
  let holder = (node as Node).parent;
  while (holder && PASSES_ON.test(holder.type)) holder = holder.parent;
  // The second is the tag of a JSX element.
  return at(holder, 'callee', 'name');
}

export function definitionsOf(name: Node, code: SourceCode): Scope.Definition[] {
  const reference = code.getScope(name).references.find(({ identifier }) => identifier === name);
  return reference?.resolved?.defs ?? [];
}

/** The names that `partsOf` leads to, and those that their variables are made from. */
export function namesBehind(values: Node[], code: SourceCode, partsOf: Finder): Node[] {
  const nodes = new Set(values);
  for (const node of nodes) {
    const sources = definitionsOf(node, code).flatMap(sourcesOf);
    for (const next of [...partsOf(node, code), ...sources]) nodes.add(next);
  }
  return [...nodes].filter(({ type }) => type.endsWith('Identifier'));
}

function isBrokenImport({ type, name }: Scope.Definition, code: SourceCode): boolean {
  const symbol = type === 'ImportBinding' && servicesOf(code).getSymbolAtLocation(name);
  const checker = servicesOf(code).program.getTypeChecker();
  return !!symbol && checker.isUnknownSymbol(checker.getAliasedSymbol(symbol));
}

/** Whether an injected name keeps TypeScript from knowing a value's type. */
export function isHidden(node: Node, code: SourceCode): boolean {
  const type = servicesOf(code).getTypeAtLocation?.(node).intrinsicName;
  if (type !== 'error' && type !== 'any') return false;
  const origins = namesBehind([node], code, headsOf).flatMap((name) => definitionsOf(name, code));
  // An unresolved type counts in every file, since it spreads to those that import a target.
  if (type === 'error') return !origins.some((each) => isBrokenImport(each, code));
  // The rule `inject/scopes` gives injected names this kind of definition.
  return origins.some((each) => (each.type as string) === 'InjectedName');
}
