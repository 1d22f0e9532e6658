// The call and declaration forms. Each argument stays on its line and is checked there, and a copy
// gives the names their types. TypeScript lets contextual types and narrowing into a function that
// is called at once, so the target is checked as if it stood alone:
//
//   inject(scope, target)  ->  (inject(scope), ((_scope) => { names; return target })(scope))
import type * as t from '@babel/types';
import type { AroundDeclaration, LiveStep, ScopeSite } from '../../analyze/index.js';
import { isWrite } from '../../analyze/syntax.js';
import type { Context } from './context.js';
import { checkScope, copyOf } from './needs.js';
import { addedBy } from './results.js';
import { rangeOf, type Part } from './rewriter.js';
import { checkWrites, declareNames, scopeOf, suppliedBy } from './scopes.js';

function endOf(node: t.Node | undefined): number {
  return rangeOf(node as t.Node).end;
}

/** The last type argument is the target's type, and so the result's. */
function stateType(cx: Context, call: t.Node, copy: t.Node): void {
  const name = cx.temp();
  cx.rewriter.open(call, [`((${name}: `, { copy }, `) => ${name})((`]);
  cx.rewriter.close(call, ['))']);
}

export function rewriteCall(cx: Context, site: ScopeSite): void {
  const call = site.path.node;
  const args = call.arguments;
  const scope = cx.scopeVariable(site);
  const isAround = site.form === 'inject.around';
  const [wrapper, held] = [args[0] as t.Node, cx.wrapperVariable(site)];
  const more = isAround ? [', ', ...addedBy(cx, wrapper), ', ', copyOf(wrapper)] : [];
  const checks = isAround ? checkScope(cx, wrapper, held) : [];
  const list = args.length === 3 ? args[1] : undefined;
  const names = declareNames(cx, site, { scope, suffix: '', list });
  const parameters = isAround ? `${scope}, ${cx.addedVariable(site)}, ${held}` : scope;
  const typeArguments = call.typeArguments ?? call.typeParameters;
  const types = (cx.isTypeScript && typeArguments?.params) || [];
  const uses = types.flatMap((copy): Part[] => ['void (null! as ', { copy }, '); ']);
  const head = [`((${parameters}) => { `, ...uses, ...checks, ...names, 'return '];
  const tail = [' })(', ...scopeOf(cx, site), ...more, ')'];
  if (cx.variant.keepsCalls) {
    cx.rewriter.open(call, head);
    cx.rewriter.close(call, [...tail, ')']);
    return cx.parenthesize(site.path);
  }
  if (types.length === (isAround && !list ? 1 : 2)) stateType(cx, call, types.at(-1)!);
  cx.parenthesize(site.path);
  // Type arguments belong to a signature with a target.
  if (typeArguments)
    cx.rewriter.close(call, [], rangeOf(typeArguments).start, endOf(typeArguments));
  // The signature with a target takes TypeScript far less time than that of the declaration form.
  const isNamed = isAround && cx.purpose === 'editor' && wrapper.type === 'Identifier';
  // The comma before the target becomes an operator, so that its comments stay with it.
  cx.rewriter.close(
    call,
    [isNamed ? ', {}), ' : '), ', ...head, '(void 0'],
    endOf(args[0]),
    endOf(args.at(-2)),
  );
  cx.rewriter.close(call, [')', ...tail], endOf(args.at(-1)), endOf(call) - 1);
}

/** The declared result also fits a decorator, so it has members that the object lacks. */
export function rewriteLiveDeclaration(cx: Context, { path, declarator, names }: LiveStep): void {
  const scope = cx.temp();
  const writes = names.flatMap(({ key, references }) => checkWrites(cx, scope, key, references));
  const object = { copy: path.node.arguments[0] as t.Node };
  cx.parenthesize(path);
  cx.rewriter.close(path.node, [
    `, ((${scope}) => { `,
    ...writes,
    `return ${scope} })(`,
    object,
    '))',
  ]);
  // A live name that is only written is not unused.
  const written = names.filter(({ references }) => references.some(isWrite));
  if (written.length === 0) return;
  cx.rewriter.close(declarator.node, [`, {} = [${written.map(({ id }) => id.name).join()}]`]);
}

export function rewriteAroundDeclaration(
  cx: Context,
  { path, statement }: AroundDeclaration,
): void {
  if (statement.node.type === 'ExpressionStatement') return;
  cx.parenthesize(path);
  cx.rewriter.close(path.node, [', ', ...suppliedBy(cx, path.node.arguments[0] as t.Node), ')']);
}
