// The values of `override` must fit the names that its target injects:
//
//   override(now, { clock })  ->  override(now, ({ clock }) satisfies now._values)
//
// A target's type says nothing of its names. But a namespace that holds only types can share its
// name, and then follows it through every import and export.
import type * as t from '@babel/types';
import type { ScopeSite, Step } from '../../analyze/index.js';
import { hasType, parentOf, type Path } from '../../analyze/path.js';
import { isClass, keyOf, unwrap, withWrappers, type Member } from '../../analyze/syntax.js';
import { MODULE } from '../../language/words.js';
import { types } from '../../text-route/babel-parts.js';
import type { Context } from './context.js';
import { MARK } from './model.js';
import type { Part } from './rewriter.js';
import { childrenOf, declaredIn } from './type-queries.js';

/** The type for a member of a target, by the words that follow its name. */
const valuesAt = (path: readonly string[]): string => [`${MARK}values`, ...path].join('$');

/** A variable or a class whose value has injected names. */
interface Target {
  readonly id: t.Identifier;
  readonly statement: Path;
  /** Innermost first, by the path from the name: none, `next` or `prototype.save`. */
  readonly sites: Map<string, ScopeSite[]>;
}

function memberPathOf(member: t.Node): string | undefined {
  const key = 'key' in member ? keyOf(member as Member) : undefined;
  if (key === undefined || !types.isValidIdentifier(key)) return undefined;
  return 'static' in member && !member.static ? `prototype.${key}` : key;
}

function findTargets(steps: readonly Step[]): Map<t.Node, Target> {
  const targets = new Map<t.Node, Target>();
  const calls = new Set<t.Node>(
    steps.flatMap((step) => (step.kind === 'call' ? [step.site.path.node] : [])),
  );
  const add = (path: Path, site: ScopeSite, paths: (string | undefined)[]): void => {
    let value = withWrappers(path);
    while (value.index > 0 && calls.has(parentOf(value).node))
      value = withWrappers(parentOf(value));
    const holder = hasType(value.parent, 'VariableDeclarator') ? value.parent : value;
    if (!hasType(holder, 'VariableDeclarator') && !hasType(holder, 'ClassDeclaration')) return;
    const { id } = holder.node;
    const own = hasType(holder, 'VariableDeclarator') ? parentOf(holder) : holder;
    const statement = parentOf(own).node.type.startsWith('Export') ? parentOf(own) : own;
    // The scope of a class expression's decorator has no name outside the class.
    const isHidden = path.node.type === 'ClassExpression';
    if (site.form !== 'inject' || id?.type !== 'Identifier' || statement.index < 0 || isHidden)
      return;
    const target = targets.get(id) ?? { id, statement, sites: new Map<string, ScopeSite[]>() };
    targets.set(id, target);
    for (const each of new Set(paths)) {
      if (each !== undefined) target.sites.set(each, [...(target.sites.get(each) ?? []), site]);
    }
  };
  const pathsOf = ({ target }: ScopeSite): (string | undefined)[] => {
    if (target.type === 'ObjectExpression') return ['', ...target.properties.map(memberPathOf)];
    if (isClass(target)) return ['', ...target.body.body.map(memberPathOf)];
    return ['key' in target ? memberPathOf(target) : ''];
  };
  for (const step of steps) {
    if (step.kind === 'call') add(step.site.path, step.site, pathsOf(step.site));
    if (step.kind === 'class')
      for (const site of step.sites.toReversed()) add(step.path, site, pathsOf(site));
  }
  return targets;
}

/** `a.b.c` as its words. */
function wordsOf(node: t.Node | undefined): string[] | undefined {
  if (node?.type === 'Identifier') return [node.name];
  if (node?.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier')
    return undefined;
  return wordsOf(node.object)?.concat(node.property.name);
}

/** How the file may spell `override`. */
function spellingsOf({ body }: t.Program): string[] {
  return body
    .filter((node) => node.type === 'ImportDeclaration')
    .filter(({ source }) => source.value === `${MODULE}/testing`)
    .flatMap(({ specifiers }) => specifiers)
    .flatMap((specifier) => {
      const { name } = specifier.local;
      if (specifier.type !== 'ImportSpecifier') return [`${name}.override`];
      return types.isIdentifier(specifier.imported, { name: 'override' }) ? [name] : [];
    });
}

class Overrides {
  private readonly scopes = new Map<ScopeSite, string>();

  constructor(
    private readonly cx: Context,
    private readonly targets: ReadonlyMap<t.Node, Target>,
  ) {}

  /** A variable beside the target that has the type of a site's scope. */
  private scopeOf({ statement }: Target, site: ScopeSite): string {
    if (hasType(withWrappers(site.path).parent, 'Decorator')) return this.cx.scopeVariable(site);
    const known = this.scopes.get(site);
    if (known) return known;
    const name = this.cx.temp();
    this.scopes.set(site, name);
    const copy = site.path.node.arguments[0] as t.Node;
    // The scope of an inner call may use the names of an outer one, which are unknown here.
    const start = `;\n// @ts-ignore\nconst ${name} = (`;
    this.cx.rewriter.close(statement.node, [start, { copy }, `); void ${name};\n`]);
    return name;
  }

  private valuesOf(target: Target, sites: readonly ScopeSite[]): Part[] {
    const members = new Map<string, Part[]>();
    for (const site of sites.toReversed()) {
      for (const { name, others } of this.cx.sites.get(site)?.links ?? []) {
        members.set(name, [
          { text: name, offsets: others },
          `?: (typeof ${this.scopeOf(target, site)})["${name}"]; `,
        ]);
      }
    }
    return ['{ ', ...[...members.values()].flat(), '}'];
  }

  /** Lets other files see the names of a top-level target. The tuple keeps the alias out of messages. */
  publish(target: Target): void {
    const { id, statement, sites } = target;
    if (!hasType(statement.parent, 'Program')) return;
    const prefix = hasType(statement, 'ExportNamedDeclaration') ? 'export ' : '';
    const aliases = [...sites].flatMap(([path, each]) => [
      `type ${valuesAt(path ? path.split('.') : [])} = [`,
      ...this.valuesOf(target, each),
      '][0]; ',
    ]);
    this.cx.appendUnchecked(`${prefix}declare namespace ${id.name} { `, ...aliases, '}');
  }

  /** Any of the words may be the target's name, after modules. Where none is, the type is `any`. */
  private imported(words: readonly string[]): string {
    const all = words.map((_, index) => {
      const name = this.cx.temp();
      const [own, path] = [words.slice(0, index + 1), words.slice(index + 1)];
      this.cx.appendUnchecked(`type ${name} = ${[...own, valuesAt(path)].join('.')};`);
      return name;
    });
    return all.reduce((other, name) => `([unknown] extends [${name}] ? ${other} : ${name})`);
  }

  /** `scopes` are the nodes around a call, the program first. */
  check(call: t.CallExpression, scopes: readonly t.Node[]): void {
    const { cx } = this;
    const [first, values] = call.arguments;
    const [root, ...path] = wordsOf(first && unwrap(first)) ?? [];
    if (root === undefined || !values || values.type === 'SpreadElement') return;
    const declared = scopes.flatMap(declaredIn).findLast(({ name }) => name === root);
    const target = declared && this.targets.get(declared);
    const sites = target?.sites.get(path.join('.'));
    if (declared && !sites) return;
    const type = target && sites ? this.valuesOf(target, sites) : [this.imported([root, ...path])];
    const anchor = { source: cx.rewriter.sourceOf(values) };
    cx.rewriter.open(values, [{ text: '(', anchor }]);
    cx.rewriter.close(values, [{ text: ') satisfies ', anchor }, ...type]);
  }
}

/** Returns whether the file calls `override`. */
export function checkOverrides(cx: Context, program: t.Program, steps: readonly Step[]): boolean {
  if (!cx.isTypeScript) return false;
  const targets = findTargets(steps);
  const overrides = new Overrides(cx, targets);
  if (cx.purpose !== 'declarations')
    for (const target of targets.values()) overrides.publish(target);
  const spellings = spellingsOf(program);
  let isFound = false;
  const visit = (node: t.Node, outer: readonly t.Node[]): void => {
    const words = node.type === 'CallExpression' ? wordsOf(node.callee) : undefined;
    if (words && spellings.includes(words.join('.'))) {
      const isShadowed = outer.flatMap(declaredIn).some(({ name }) => name === words[0]);
      if (!isShadowed) overrides.check(node as t.CallExpression, outer);
      isFound = true;
    }
    for (const child of childrenOf(node)) visit(child, [...outer, node]);
  };
  if (spellings.length > 0) visit(program, []);
  return isFound;
}
