// Declares a site's names with the types of its scope's properties:
//
//   const { logger: _1 } = _scope; const logger: typeof _1 = _1;
//
// The annotation is what lets an injected assertion function narrow. Only a name that is called as a
// statement has it, since a declaration file that needs the name would need `_1` as well.
import type * as t from '@babel/types';
import type { InjectedName, Reference, ScopeSite } from '../../analyze/index.js';
import { hasType, type Path } from '../../analyze/path.js';
import { isInlineFunction, isWrite, unwrap, withWrappers } from '../../analyze/syntax.js';
import type { Context } from './context.js';
import { readOfEachScope, supplierOf } from './fallbacks.js';
import type { Anchor } from './mapping.js';
import { linkOf, type Link, type Site } from './model.js';
import type { Part } from './rewriter.js';

const READ_ONLY = [2540, 2542];

/** Unlike inference in a call, a conditional type sees the parameters of a generic function. */
const SCOPE_OF_WRAPPER = [
  '<W>(wrapper: W) => W extends (run: infer R, call: never) => any',
  '? 0 extends 1 & R ? any',
  ': R extends (...args: infer A) => any ? (A extends [] ? {} : Required<A>[0]) : any',
  ': any',
].join(' ');

const RECORDING_RUN = '<S = {}>(scope?: S) => { recorded: S } & Promise<{ recorded: S }>';
const CALL = '{ name: string; args: any[]; this: any; scope: any }';
const RECORDED = 'Extract<Awaited<R>, { recorded: unknown }>';
const SCOPE_OF_RESULT = `<R>(result: R) => [${RECORDED}] extends [never] ? any : ${RECORDED}["recorded"]`;

/** An expression with the type of what a wrapper passes to `run`. */
export function suppliedBy(cx: Context, wrapper: t.Node): Part[] {
  const inner = unwrap(wrapper);
  const [run, call] = isInlineFunction(inner) ? inner.params : [];
  if (run?.type !== 'Identifier' || run.typeAnnotation || wrapper.type.startsWith('TS')) {
    return [`${cx.valueOfType(SCOPE_OF_WRAPPER)}(`, { copy: wrapper }, ')'];
  }
  // A wrapper written in place has no type for `run`, so it is called with one that returns its
  // argument's type, which comes out wherever the wrapper returns the body's result.
  const args = (call ? [RECORDING_RUN, CALL] : [RECORDING_RUN])
    .map((type) => cx.valueOfType(type))
    .join(', ');
  return [`${cx.valueOfType(SCOPE_OF_RESULT)}((`, { copy: inner }, `)(${args}))`];
}

/** An expression with the type of a site's scope. */
export function scopeOf(cx: Context, { form, path }: ScopeSite): Part[] {
  const argument = path.node.arguments[0] as t.Node;
  return form === 'inject.around' ? suppliedBy(cx, argument) : [{ copy: argument }];
}

/** Reports a write to a live name whose property is read-only. */
export function checkWrites(cx: Context, scope: string, key: string, uses: Reference[]): Part[] {
  return uses
    .filter(isWrite)
    .map(({ node }) =>
      cx.blame(`${scope}[${JSON.stringify(key)}] = ${cx.valueOfType('never')}; `, node, (code) =>
        READ_ONLY.includes(code),
      ),
    );
}

/** Whether a use is `name(...)` or `name.member(...)`, with its result unused. */
function mayAssert(use: Path): boolean {
  const outer = withWrappers(use);
  const { parent } = outer;
  if (hasType(parent, 'MemberExpression')) return outer.key === 'object' && mayAssert(parent);
  if (!hasType(parent, 'CallExpression') || outer.key !== 'callee') return false;
  return /^(ExpressionStatement|SequenceExpression)$/.test(parent.parent?.node.type ?? '');
}

function declareName(
  cx: Context,
  { name, origin, node, references }: InjectedName,
  scope: string,
  suffix: string,
): [Link, Part[]] {
  const source = cx.rewriter.sourceOf(node);
  const uses = references.map((each) => cx.rewriter.sourceOf(each.node));
  const link = linkOf(name, source, origin, uses);
  const hint = `'${name}' is inferred as an injected name. If it is a global, add it to the globals option.`;
  const lacking: Anchor = origin === 'inferred' ? { source, hint } : { source };
  const value = cx.temp();
  return [
    link,
    [
      'const { ',
      { text: name, anchor: lacking, offsets: link.property },
      `: ${value} } = ${scope}; ${references.some(isWrite) ? 'let' : 'const'} `,
      { text: name + suffix, anchor: { source, reports: () => false }, offsets: link.variable },
      `${cx.isTypeScript && references.some(mayAssert) ? `: typeof ${value}` : ''} = ${value}; void ${name}${suffix}; `,
    ],
  ];
}

function rangesOf(
  { rewriter }: Context,
  { path, target }: ScopeSite,
): Pick<Site, 'call' | 'callee' | 'target' | 'body'> {
  const body = 'body' in target ? (target.body as t.Node) : target;
  const hasBraces = /^(BlockStatement|ClassBody|ObjectExpression)$/.test(body.type);
  return {
    call: rewriter.sourceOf(path.node),
    callee: rewriter.sourceOf(path.node.callee),
    target: rewriter.sourceOf(target),
    body: hasBraces ? rewriter.sourceOf(body) : undefined,
  };
}

/** The statements that declare a site's names, given a variable that holds its scope. */
export function declareNames(
  cx: Context,
  site: ScopeSite,
  { scope, suffix, list }: { scope: string; suffix: string; list: t.Node | undefined },
): Part[] {
  const parts: Part[] = [];
  const links: Link[] = [];
  const probe: number[] = [];
  // The list is checked name by name. This is for completion inside it.
  if (list && cx.purpose === 'editor') {
    const type = cx.valueOfType('<S>(scope: S, names: readonly (keyof S)[]) => void');
    parts.push(`${type}(${scope}, `, { copy: list }, '); ');
  }
  if (site.source === 'inferred' && cx.purpose === 'editor') {
    parts.push(`${scope}.`, { text: `${scope}; `, offsets: probe });
  }
  for (const name of site.names.values()) {
    const fallsBack = site.form === 'inject.around' && name.origin === 'inferred';
    const supplier = fallsBack ? supplierOf(cx, site, name.name) : scope;
    const [link, declaration] = declareName(cx, name, supplier, suffix);
    links.push(link);
    parts.push(...declaration);
    if (fallsBack && cx.purpose === 'editor') parts.push(...readOfEachScope(cx, site, link));
    if (site.form === 'inject.live')
      parts.push(...checkWrites(cx, scope, name.name, name.references));
  }
  cx.sites.set(site, { ...rangesOf(cx, site), scope, suffix, links, probe });
  cx.links.push(...links);
  return parts;
}
