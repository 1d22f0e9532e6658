// A class must stay a declaration, so its decorators' names are declared before it, each with a
// suffix that keeps it from other code:
//
//   class A { @inject({ a }) m() { a } }  ->  const a_1 = ...; class A { @inject({ a }) m() { a_1 } }
import type * as t from '@babel/types';
import type { ClassStep, Reference, ScopeSite } from '../../analyze/index.js';
import { hasType, parentOf, type Path } from '../../analyze/path.js';
import { withWrappers } from '../../analyze/syntax.js';
import type { Context } from './context.js';
import { checkScope, copyOf } from './needs.js';
import { addedBy } from './results.js';
import { rangeOf, type Part } from './rewriter.js';
import { declareNames, scopeOf } from './scopes.js';
import { findTypeQueries } from './type-queries.js';

function isShorthand(reference: Reference): boolean {
  const isDefaulted = hasType(reference.parent, 'AssignmentPattern') && reference.key === 'left';
  const { parent } = isDefaulted ? parentOf(reference) : reference;
  return hasType(parent, 'ObjectProperty') && parent.node.shorthand;
}

function rewriteDecorator(cx: Context, site: ScopeSite, later: readonly ScopeSite[]): Part[] {
  const { rewriter } = cx;
  const call = site.path.node;
  const [argument, list] = call.arguments as [t.Node, t.Node?];
  const [scope, suffix] = [cx.scopeVariable(site), cx.suffix()];
  cx.decorators.add(rewriter.sourceOf(parentOf(withWrappers(site.path)).node).start);
  if (list && !cx.variant.keepsCalls)
    rewriter.close(call, [], rangeOf(argument).end, rangeOf(list).end);

  for (const reference of [...site.names.values()].flatMap(({ references }) => references)) {
    const { node } = reference;
    if (isShorthand(reference)) {
      const source = rewriter.sourceOf(node);
      cx.shorthands.add(source.start);
      rewriter.open(node, [{ text: `${node.name}: `, anchor: { source } }]);
    }
    rewriter.close(node, [suffix]);
  }
  for (const node of findTypeQueries(site, later)) rewriter.close(node, [suffix]);
  const names = declareNames(cx, site, { scope, suffix, list });
  const declare = (name: string, value: Part[]): Part[] => [
    `const ${name} = (`,
    ...value,
    `); void ${name}; `,
  ];
  const declared = declare(scope, scopeOf(cx, site));
  if (site.form !== 'inject.around') return [...declared, ...names];
  const held = cx.wrapperVariable(site);
  return [
    ...declared,
    ...declare(cx.addedVariable(site), addedBy(cx, argument)),
    ...declare(held, [copyOf(argument)]),
    ...checkScope(cx, argument, held),
    ...names,
  ];
}

/** It counts only at the top of a file, so nothing may precede it. */
const PRAGMA = /@(jsx|ts-(no)?check)|<(reference|amd)/i;

/** The first comment that is a statement's own. TypeScript gives one to the code before it on its line. */
function firstComment({ rewriter }: Context, { leadingComments }: t.Node): t.Comment | undefined {
  const comments = leadingComments ?? [];
  if (!comments[0]) return undefined;
  const start = rewriter.textOf({ start: 0, end: rangeOf(comments[0]).start }).trimEnd().length;
  return comments
    .slice(comments.findLastIndex(({ value }) => PRAGMA.test(value)) + 1)
    .find(
      (each) => start === 0 || /[\r\n]/.test(rewriter.textOf({ start, end: rangeOf(each).start })),
    );
}

/** Inserts before a class's statement, with its decorators and the comments that its declarations keep. */
function openStatement(cx: Context, path: Path<t.Class>, parts: Part[]): void {
  const { node } = path.parent?.node.type.startsWith('Export') ? parentOf(path) : path;
  const comment = firstComment(cx, node);
  const starts = [comment ?? node, ...(path.node.decorators ?? [])].map(
    (each) => rangeOf(each).start,
  );
  cx.rewriter.open(path.node, comment ? [...parts, '\n'] : parts, Math.min(...starts));
}

export function rewriteClass(cx: Context, { path, sites }: ClassStep, inner: ScopeSite[]): void {
  const declarations = sites.flatMap((site, index) =>
    rewriteDecorator(cx, site, [...sites.slice(index + 1), ...inner]),
  );
  if (path.node.type === 'ClassDeclaration') return openStatement(cx, path, declarations);
  cx.rewriter.open(path.node, ['(() => { ', ...declarations, 'return ']);
  cx.rewriter.close(path.node, [' })())']);
  cx.parenthesize(path);
}
