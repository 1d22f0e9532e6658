// Calls of the helpers in `inject.macro/runtime`, and the import that brings them.
import type * as t from '@babel/types';
import type { Path } from '../analyze/path.js';
import { RUNTIME } from '../language/words.js';
import { at, declare, member, pattern } from './build.js';
import type { Context } from './context.js';

type Helper = 'checkNames' | 'expose' | 'overridable' | 'setLength';

function startsWithJest(node: t.Node): boolean {
  if (node.type === 'CallExpression') return startsWithJest(node.callee);
  if (node.type === 'MemberExpression') return startsWithJest(node.object);
  return node.type === 'Identifier' && node.name === 'jest';
}

function isInMockFactory({ parent, key, index }: Path): boolean {
  if (!parent) return false;
  const { node } = parent;
  const isFactory =
    key === 'arguments' &&
    index === 1 &&
    node.type === 'CallExpression' &&
    node.callee.type === 'MemberExpression' &&
    node.callee.property.type === 'Identifier' &&
    node.callee.property.name === 'mock' &&
    startsWithJest(node.callee);
  return isFactory || isInMockFactory(parent);
}

export class Runtime {
  private readonly locals = new Map<Helper, string>();

  constructor(private readonly cx: Context) {}

  call(helper: Helper, site: Path, args: t.Expression[]): t.CallExpression {
    const { cx } = this;
    // babel-jest rejects a `jest.mock` factory that uses a variable from outside it.
    const callee = isInMockFactory(site)
      ? member(cx, this.required(), helper)
      : cx.t.identifier(this.local(helper));
    return at(site.node, cx.t.callExpression(callee, args));
  }

  /** Imports the helpers that were called, in the way that the file imports the macro. */
  statement(asModule: boolean): t.Statement | undefined {
    const { t } = this.cx;
    const entries = [...this.locals].map(([helper, local]): [string, t.Identifier] => [
      helper,
      t.identifier(local),
    ]);
    if (entries.length === 0) return undefined;
    if (!asModule) return declare(this.cx, 'const', pattern(this.cx, entries), this.required());
    return t.importDeclaration(
      entries.map(([helper, local]) => t.importSpecifier(local, t.identifier(helper))),
      t.stringLiteral(RUNTIME),
    );
  }

  private local(helper: Helper): string {
    const local = this.locals.get(helper) ?? this.cx.unique(helper);
    this.locals.set(helper, local);
    return local;
  }

  private required(): t.Expression {
    const { t } = this.cx;
    return t.callExpression(t.identifier('require'), [t.stringLiteral(RUNTIME)]);
  }
}
