// A wrapper's type says what it needs of a call. Where it surely cannot have that, it is assigned
// what it does get, so that TypeScript names both types:
//
//   inject.around(w, (id: number) => ...)  ->  demand(scope(w)).value = {}
//                                              demand(argument(w, 0, number)).value = number
import type * as t from '@babel/types';
import type { AroundStep } from '../../analyze/index.js';
import { isInlineFunction, unwrap, withWrappers } from '../../analyze/syntax.js';
import { MODULE } from '../../language/words.js';
import type { Context } from './context.js';
import { checkInBody, isShadowed, NOT_ASSIGNABLE, wordsIn } from './results.js';
import { rangeOf, type Part } from './rewriter.js';

const CHECKS = `NonNullable<(typeof import("${MODULE}").inject.around)["~checks"]>`;
const JOIN = "If it is shared, and a caller always starts it, use its '.required'.";
const SCOPE_HINT = `This wrapper reads that from its scope, and no wrapper before it supplies it with that type. Put one that does before it in the same compose(). If the wrapper can do without it, make it optional, as in '{ user?: User }'. ${JOIN}`;

/** A wrapper on a class or an object is far from the method that it is reported for. */
function nameOf(cx: Context, path: AroundStep['path']): string {
  const member = 'key' in path.node ? path.node : withWrappers(path).parent?.node;
  if (!member || !('key' in member)) return 'the function';
  const key = cx.rewriter.textOf(rangeOf(member.key));
  return 'computed' in member && member.computed ? `'[${key}]'` : `'${key}'`;
}

function argumentHint(index: number, owner: string): string {
  return `This wrapper expects another type as argument ${index + 1} of ${owner}. Change that parameter, or the type of the wrapper's 'args'. ${JOIN}`;
}

/** A function that is written in place needs nothing, unless its `call` has a type. */
function mayNeed(wrapper: t.Node): boolean {
  const inner = unwrap(wrapper);
  if (!isInlineFunction(inner) || wrapper.type.startsWith('TS')) return true;
  return inner.params.slice(1).some((each) => annotationOf(each));
}

function annotationOf(node: t.Node): t.TSType | undefined {
  const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}

/** The check is in a function, so that no type that TypeScript infers depends on it. */
function demand(
  cx: Context,
  wrapper: t.Node,
  verdict: Part[],
  value: Part[],
  hint: string,
): Part[] {
  const checks = cx.valueOfType(CHECKS);
  const reports = (code: number): boolean => NOT_ASSIGNABLE.includes(code);
  const anchor = { source: cx.rewriter.sourceOf(wrapper), hint, reports };
  const held = cx.temp();
  return [
    `void (() => { const ${held} = ${checks}.demand(${checks}.`,
    ...verdict,
    '); ',
    { text: `${held}.value`, anchor },
    ' = ',
    ...value,
    ' })',
  ];
}

/** An expression with the type of a wrapper, for the checks below. */
export function copyOf(wrapper: t.Node): Part {
  return mayNeed(wrapper) ? { copy: wrapper } : 'null';
}

/** A statement that reports the names that a wrapper lacks. The variable `held` has the wrapper. */
export function checkScope(cx: Context, wrapper: t.Node, held: string): Part[] {
  if (!mayNeed(wrapper)) return [];
  return [...demand(cx, wrapper, [`scope(${held})`], [cx.valueOfType('{}')], SCOPE_HINT), '; '];
}

/** An expression with the type of a parameter's argument, if that can be had. */
function argumentOf(cx: Context, parameter: t.Node, body: t.Node): Part[] | undefined {
  const own = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
  if (own.type === 'RestElement') return undefined;
  const target = own.type === 'AssignmentPattern' ? own.left : own;
  const type = annotationOf(target);
  if (type && !isShadowed(cx, type, body)) {
    const isOptional = target !== own || ('optional' in target && target.optional);
    return ['(null! as (', { copy: type }, isOptional ? ') | undefined)' : '))'];
  }
  // Reading a parameter that the body does not would hide that it is unused.
  const isRead = own.type === 'Identifier' && wordsIn(cx, rangeOf(body)).includes(own.name);
  return isRead ? [own.name] : undefined;
}

export function checkNeeds(cx: Context, { path, declarations, wrappings }: AroundStep): void {
  const { params, body } = path.node;
  const wrapperOf = (call: { node: t.CallExpression }): t.Node => call.node.arguments[0] as t.Node;
  const given = params
    .filter((each) => each.type !== 'Identifier' || each.name !== 'this')
    .map((each, index) => ({ index, value: argumentOf(cx, each, body), name: cx.temp() }))
    .filter((each) => each.value);
  // The arguments are taken at the top, before the body can assign to a parameter.
  const taken = given.flatMap(({ name, value = [] }) => [`const ${name} = `, ...value, '; ']);
  const checkArguments = (wrapper: t.Node, held: string): Part[] =>
    given.flatMap(({ index, name }) => [
      ...demand(
        cx,
        wrapper,
        [`argument(${held}, ${index}, ${name})`],
        [name],
        argumentHint(index, nameOf(cx, path)),
      ),
      '; ',
    ]);

  const declared = declarations.filter((each) => mayNeed(wrapperOf(each.path)));
  if (declared.length > 0) cx.rewriter.close(body, taken, rangeOf(body).start + 1);
  for (const { path: call, statement } of declared) {
    const [wrapper, held] = [wrapperOf(call), cx.temp()];
    const checks = [...checkScope(cx, wrapper, held), ...checkArguments(wrapper, held)];
    cx.rewriter.close(statement.node, [
      `;((${held}) => { `,
      ...checks,
      '})(',
      copyOf(wrapper),
      ');',
    ]);
  }
  const checks = wrappings
    .filter(({ site }) => mayNeed(wrapperOf(site.path)))
    .flatMap(({ site }) => checkArguments(wrapperOf(site.path), cx.wrapperVariable(site)));
  if (checks.length > 0)
    checkInBody(cx, path.node, [['void (() => { ', ...taken, ...checks, '})']]);
}
