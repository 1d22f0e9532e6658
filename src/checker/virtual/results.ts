// A call returns what the wrapper does, but keeps the function's type. So whatever a wrapper returns
// besides the body's result must fit that type, and the function's body is given a check of it:
//
//   function f(): number { ... }  ->  function f(): number { void ((): number => _added); ... }
import type * as t from '@babel/types';
import type { AroundStep } from '../../analyze/index.js';
import { hasType, parentOf, type Path } from '../../analyze/path.js';
import { isInlineFunction, unwrap, withWrappers } from '../../analyze/syntax.js';
import type { Context } from './context.js';
import type { Range } from './mapping.js';
import { rangeOf, type Part } from './rewriter.js';
import { localsIn } from './type-queries.js';

export const NOT_ASSIGNABLE = [2322, 2345, 2739, 2740, 2741];
const HINT =
  "A call returns what this wrapper returns. Make the function async or declare that type, or use a wrapper that returns the result of 'run'.";

/**
 * The body's result is given as `never`, so it vanishes from the wrapper's, as does what is unknown.
 * `~async` marks the wrappers from `provide` and `compose` that always return a promise.
 */
const ADDED = [
  '<X, A>(wrapper: (run: (scope?: any) => never, call: any) => X, same?: { "~async"?: A; length: number }) =>',
  'unknown extends A',
  '? X & (unknown extends Awaited<X> ? (unknown extends X ? never : Promise<never>) : unknown)',
  ': Promise<never>',
].join(' ');

/** An expression with the type of what a wrapper returns in place of the body's result. */
export function addedBy(cx: Context, wrapper: t.Node): Part[] {
  const again = isInlineFunction(unwrap(wrapper)) ? [] : [', ', { copy: wrapper }];
  return [`${cx.valueOfType(ADDED)}(`, { copy: wrapper }, ...again, ')'];
}

/** The words of a piece of source. A member's name keeps its dot. */
export function wordsIn(cx: Context, range: Range): string[] {
  return cx.rewriter.textOf(range).match(/\.?[\p{ID_Continue}$]+/gu) ?? [];
}

/** Whether a type from a function's signature may mean something else in its body. */
export function isShadowed(cx: Context, type: t.Node, body: t.Node): boolean {
  const locals = localsIn(body);
  // The dot may be that of a spread.
  return wordsIn(cx, rangeOf(type)).some((word) => locals.includes(word.replace('.', '')));
}

/** An expression that means the function inside its own body, if there is one. */
function selfOf(cx: Context, path: Path<t.Function>, calls: readonly t.Node[]): string | undefined {
  const { node } = path;
  const member = node.type === 'ArrowFunctionExpression' ? parentOf(path).node : node;
  if (/^(Class(Private)?(Method|Property)|ObjectMethod)$/.test(member.type)) {
    const { key, computed } = member as t.ClassMethod | t.ClassPrivateMethod;
    if (key.type === 'PrivateName') return `this.#${key.id.name}`;
    return key.type === 'Identifier' && !computed ? `this.${key.name}` : undefined;
  }
  let outer = withWrappers(path);
  while (outer.parent && calls.includes(outer.parent.node)) outer = withWrappers(outer.parent);
  const declarator = hasType(outer.parent, 'VariableDeclarator') ? outer.parent.node : undefined;
  const id = ('id' in node ? node.id : undefined) ?? declarator?.id;
  if (id?.type !== 'Identifier') return undefined;
  // Anything else of that name may shadow it.
  const words = wordsIn(cx, {
    start: rangeOf(node.params[0] ?? node.body).start,
    end: rangeOf(node).end,
  });
  return words.includes(id.name) ? undefined : id.name;
}

/** What goes before and after the wrapper's addition to check it. Nothing where any result will do. */
function frameOf(cx: Context, { path, wrappings }: AroundStep): [Part[], string] | undefined {
  const { async, generator, returnType } = path.node;
  const declared = returnType?.type === 'TSTypeAnnotation' ? returnType.typeAnnotation : undefined;
  if (generator) {
    const iterable = async ? 'Iterable<any> | AsyncIterable<any> | Promise<any>' : 'Iterable<any>';
    const check = cx.valueOfType(`(result: () => ${iterable}) => void`);
    return [[`${check}(() => `], ')'];
  }
  if (declared?.type === 'TSVoidKeyword' || declared?.type === 'TSTypePredicate') return undefined;
  if (declared) return [[async ? 'async (): ' : '(): ', { copy: declared }, ' => '], ''];
  const self = selfOf(
    cx,
    path,
    wrappings.map(({ site }) => site.path.node),
  );
  if (!self) return undefined;
  // Where the type is only inferred, a wrapper that may return nothing is left alone.
  const check = cx.valueOfType(
    async
      ? '<R>(self: (...args: any) => Promise<R>) => (result: (R extends void ? unknown : R) | Promise<R | null | void> | null | void) => void'
      : '<R>(self: (...args: any) => R) => (result: (R extends void ? unknown : R) | null | void) => void',
  );
  return [[`() => ${check}(${self})(`], ')'];
}

export function checkResults(cx: Context, step: AroundStep): void {
  const { rewriter } = cx;
  const { node } = step.path;
  const frame = frameOf(cx, step);
  if (!frame) return;
  const checkOf = (call: t.CallExpression, added: Part[]): Part[] => {
    const source = rewriter.sourceOf(call.arguments[0] as t.Node);
    const anchor = { source, hint: HINT, reports: (code: number) => NOT_ASSIGNABLE.includes(code) };
    const held = cx.temp();
    return [`((${held}) => `, ...frame[0], { text: held, anchor }, `${frame[1]})(`, ...added, ')'];
  };
  for (const { path, statement } of step.declarations) {
    const added = addedBy(cx, path.node.arguments[0] as t.Node);
    rewriter.close(statement.node, [';', ...checkOf(path.node, added), ';']);
  }
  const checks = step.wrappings.map(({ site }) =>
    checkOf(site.path.node, [cx.addedVariable(site)]),
  );
  if (checks.length > 0) checkInBody(cx, node, checks);
}

/** Puts expressions at the start of a function's body. */
export function checkInBody(cx: Context, node: t.Function, expressions: Part[][]): void {
  const { rewriter } = cx;
  const checks = expressions.flatMap((each) => [...each, ', ']);
  const { body } = node;
  if (body.type === 'BlockStatement') {
    rewriter.close(body, [...checks.slice(0, -1), ';'], rangeOf(body).start + 1);
  } else {
    // Edits of the function, so that they enclose those of its body.
    const opening = { text: '(void 0, ', anchor: { source: rewriter.sourceOf(body) } };
    rewriter.open(node, [opening, ...checks], rangeOf(body).start);
    rewriter.close(node, [')']);
  }
}
