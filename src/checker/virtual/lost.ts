// Finds where a TypeScript that is shown the source, and no virtual text, would declare a wrong type.
import type * as t from '@babel/types';
import { analyze, sitesOf, type ScopeSite, type Step } from '../../analyze/index.js';
import { hasType, parentOf, type Path } from '../../analyze/path.js';
import { boundBy, keyOf, withWrappers } from '../../analyze/syntax.js';
import type { ResolvedOptions } from '../../options.js';
import { types } from '../../text-route/babel-parts.js';
import { exposedIn, isBareField } from './exposed.js';
import { parseRepairing } from './repair.js';
import { declaredIn, findTypeQueries, localsIn } from './type-queries.js';

/** The outer variable that a name is a shorthand for, unless something after it may replace it. */
function shorthandOf({ form, path }: ScopeSite, name: string): t.Node | undefined {
  const scope = path.node.arguments[0];
  if (form === 'inject.around' || scope?.type !== 'ObjectExpression') return undefined;
  const last = scope.properties.findLast(
    (each) => each.type === 'SpreadElement' || (keyOf(each) ?? name) === name,
  );
  const value = last?.type === 'ObjectProperty' && !last.computed ? last.value : undefined;
  return value?.type === 'Identifier' && value.name === name ? value : undefined;
}

/** Whether the name means a `declare const` at this place. */
function isAmbient({ node, parent }: Path, name: string): boolean {
  const has = (ids: t.Identifier[]): boolean => ids.some((id) => id.name === name);
  if (node.type === 'Program' || node.type === 'TSModuleBlock') {
    const body = node.body.filter((each) => 'declare' in each && each.declare);
    if (has(declaredIn({ ...node, body }))) return true;
  }
  const isOwnName =
    /(Function|Class)Expression/.test(node.type) && has(boundBy((node as t.Class).id ?? null));
  const isLocal = types.isFunction(node) && localsIn(node.body).includes(name);
  return !isOwnName && !isLocal && !has(declaredIn(node)) && !!parent && isAmbient(parent, name);
}

function untypedNames(sites: ScopeSite[]): Set<t.Node> {
  const untyped = new Set<t.Node>();
  // The outer ones come first, since a shorthand may stand for a name of theirs.
  for (const site of sites.toReversed()) {
    const uses = [...site.names.values()].flatMap(({ references }) => references);
    for (const use of [...uses.map(({ node }) => node), ...findTypeQueries(site, [])]) {
      const variable = shorthandOf(site, use.name);
      if (variable ? untyped.has(variable) : !isAmbient(site.path, use.name)) untyped.add(use);
    }
  }
  return untyped;
}

function classAround(path: Path | undefined): t.ClassBody | undefined {
  return !path || hasType(path, 'ClassBody') ? path?.node : classAround(path.parent);
}

function untypedCalls(step: Step, isTypeScript: boolean): t.Node[] {
  if (step.kind === 'around') {
    // To TypeScript alone, `all` in `const all = inject.around(w)` is also a decorator.
    return step.declarations.flatMap(({ path }) => {
      const { node } = parentOf(withWrappers(path));
      return node.type === 'VariableDeclarator' && node.id.type === 'Identifier' ? path.node : [];
    });
  }
  if (step.kind !== 'parameters' || step.macro !== 'assignParameters') return [];
  const bare = classAround(step.path)?.body.filter(isBareField).map(keyOf) ?? [];
  const typesField = step.parameters.some(({ name, isPrivate }) =>
    bare.includes(isPrivate ? `#${name}` : name),
  );
  return typesField || !isTypeScript ? [step.path.node] : [];
}

/**
 * The first name or call whose wrong type can reach the declarations. A TypeScript that does know the
 * macro is wrong only about the names that are in its `globals` or in those of `options`, but not both.
 */
export function findLost(
  source: string,
  fileName: string,
  options: ResolvedOptions,
  globals?: readonly string[],
): t.Node | undefined {
  // The compiler reports a file that it cannot read.
  const program = parseRepairing(source, fileName, false).parsed?.file.program;
  if (!program) return undefined;
  const isTypeScript = /\.[cm]?tsx?$/.test(fileName);
  const common = options.globals.filter((name) => globals?.includes(name) ?? true);
  const analysis = analyze(program, { ...options, globals: common }, types.VISITOR_KEYS);
  const sites = sitesOf(analysis);
  const disputed = (globals ?? []).concat(options.globals).filter((name) => !common.includes(name));
  const untyped = globals
    ? sites
        .flatMap(({ names }) => disputed.flatMap((name) => names.get(name) ?? []))
        .flatMap(({ origin, references }) => (origin === 'inferred' ? references : []))
        .map(({ node }) => node)
    : [
        ...untypedNames(sites),
        ...analysis.steps.flatMap((step) => untypedCalls(step, isTypeScript)),
      ];
  // In JavaScript, any assignment may declare something.
  const exposed = isTypeScript && untyped.length > 0 ? exposedIn(program) : undefined;
  return untyped.sort((a, b) => a.start! - b.start!).find((node) => exposed?.has(node) ?? true);
}
