// Calls of the helpers in `inject.macro/runtime`, and the import that brings them. Test runners
// move code above the imports, and each needs the helpers to reach it in another way:
//
//   jest.mock(id, () => ...)   import { checkNames as mockCheckNames$ } from "inject.macro/runtime";
//   vi.hoisted(() => ...)      const { checkNames: _checkNames } = await vi.hoisted(() => import(...));
import type * as t from '@babel/types';
import type { Path } from '../analyze/path.js';
import { RUNTIME } from '../language/words.js';
import { at, declare, member, pattern, type Types } from './build.js';
import type { Temps } from './temps.js';

type Helper =
  | 'allowFakes'
  | 'around'
  | 'arrayOf'
  | 'checkNames'
  | 'expose'
  | 'gather'
  | 'inferred'
  | 'listed'
  | 'objectOf'
  | 'overridable'
  | 'setLength'
  | 'setName';

/** The callee of the nearest `object.method(...)` that has the path among its arguments. */
function enclosingCall(inner: Path, method: string): t.MemberExpression | undefined {
  for (let path = inner; path.parent; path = path.parent) {
    const { node } = path.parent;
    if (path.key !== 'arguments' || node.type !== 'CallExpression') continue;
    const { callee } = node;
    if (callee.type !== 'MemberExpression' || callee.property.type !== 'Identifier') continue;
    if (callee.property.name === method) return callee;
  }
  return undefined;
}

export class Runtime {
  /** By the hint for a local name: the helper, and that name. */
  private readonly locals = new Map<string, [Helper, string]>();
  /** The `vi` of a `vi.hoisted` in which a helper is called. */
  private hoister: string | undefined;

  constructor(
    readonly t: Types,
    private readonly temps: Temps,
  ) {}

  call(helper: Helper, site: Path, args: t.CallExpression['arguments']): t.CallExpression {
    const { t } = this;
    const runner = enclosingCall(site, 'hoisted')?.object;
    if (runner?.type === 'Identifier' && /^(vi|vitest)$/.test(runner.name)) {
      this.hoister = runner.name;
    }
    const hint = enclosingCall(site, 'mock')
      ? `mock${helper.replace(/^./, (first) => first.toUpperCase())}`
      : helper;
    const entry = this.locals.get(hint) ?? [helper, this.temps.unique(hint)];
    this.locals.set(hint, entry);
    return at(site.node, t.callExpression(t.identifier(entry[1]), args));
  }

  /** Imports the helpers that were called. */
  statement(asModule: boolean): t.Statement | undefined {
    const { t, hoister } = this;
    const entries = [...this.locals.values()].map(([helper, local]): [string, t.Identifier] => [
      helper,
      t.identifier(local),
    ]);
    if (entries.length === 0) return undefined;
    const source = t.stringLiteral(RUNTIME);
    if (asModule && !hoister) {
      return t.importDeclaration(
        entries.map(([helper, local]) => t.importSpecifier(local, t.identifier(helper))),
        source,
      );
    }
    const module = hoister
      ? t.awaitExpression(
          t.callExpression(member(this, t.identifier(hoister), 'hoisted'), [
            t.arrowFunctionExpression([], t.importExpression(source)),
          ]),
        )
      : t.callExpression(t.identifier('require'), [source]);
    // Two classic scripts may both declare a `var`.
    return declare(this, hoister ? 'const' : 'var', pattern(this, entries), module);
  }
}
