// Gives each site a scope of its own in ESLint's analysis, and moves the uses of its names there.
// The scope is an `upper` of the target's scopes but nobody's child. So rules that look a name up
// find it, and rules that judge declarations (no-shadow, no-unused-vars) never meet it.
import type { Rule, Scope } from 'eslint';
import type { InjectedName, ScopeSite } from '../analyze/index.js';
import { rangeOf } from './read.js';
import { append, isWithin, type ScopeIndex } from './scope-index.js';

/** For each of ESLint's lists of references, those that no longer belong in it. */
type Removals = Map<Scope.Reference[], Scope.Reference[]>;

/** The variables that sloppy code creates by assigning to an undeclared name. */
interface ImplicitGlobals {
  readonly implicit?: { variables: Scope.Variable[] };
}

function isAmbient({ node, parent }: Scope.Definition): boolean {
  return [node, parent].some((each) => (each as { declare?: boolean } | null)?.declare);
}

/** The outermost scope of the target that holds a reference, if any, and the scope around that. */
function boundaryOf(
  { from }: Scope.Reference,
  { target }: ScopeSite,
): { inner: Scope.Scope | undefined; outer: Scope.Scope } {
  let inner: Scope.Scope | undefined;
  let outer = from;
  while (outer.upper && isWithin(outer.block, target)) [inner, outer] = [outer, outer.upper];
  return { inner, outer };
}

class SiteScope {
  readonly type = 'block';
  readonly functionExpressionScope = false;
  readonly childScopes: Scope.Scope[] = [];
  readonly references: Scope.Reference[] = [];
  readonly through: Scope.Reference[] = [];
  readonly variables: Scope.Variable[] = [];
  readonly set = new Map<string, Scope.Variable>();
  readonly isStrict: boolean;
  readonly variableScope: Scope.Scope;

  constructor(
    readonly upper: Scope.Scope,
    readonly block: Scope.Scope['block'],
  ) {
    this.isStrict = upper.isStrict;
    this.variableScope = upper.variableScope;
  }

  /** Rules take a variable with no definition for a global, so it has one, of a kind of its own. */
  declare({ name, loc }: Scope.Reference['identifier'], { path }: ScopeSite): Scope.Variable {
    const [start] = rangeOf(path.node);
    const id = { type: 'Identifier', name, range: [start, start], loc, parent: null };
    const definition = { type: 'InjectedName', name: id, node: this.block, parent: null };
    const variable = {
      name,
      scope: this,
      defs: [definition as unknown as Scope.Definition],
      identifiers: [],
      references: [],
      eslintUsed: true,
      isValueVariable: true,
    };
    this.variables.push(variable);
    this.set.set(name, variable);
    return variable;
  }
}

/** Unresolved uses in types, as in `typeof name`. The compiler has no need to look at those. */
function typeQueriesByName({ global }: ScopeIndex): Map<string, Scope.Reference[]> {
  const queries = new Map<string, Scope.Reference[]>();
  for (const reference of global.through) {
    const { name, parent } = reference.identifier as { name: string; parent?: { type: string } };
    const isQuery = parent?.type === 'TSTypeQuery' || parent?.type === 'TSQualifiedName';
    if (isQuery) append(queries, name, reference);
  }
  return queries;
}

function declareSite(site: ScopeSite, uses: Scope.Reference[], removals: Removals): void {
  let scope: SiteScope | undefined;
  for (const reference of uses) {
    const { identifier, resolved } = reference;
    const { inner, outer } = boundaryOf(reference, site);
    scope ??= new SiteScope(outer, inner?.block ?? (identifier as Rule.Node));
    if (inner && inner !== scope) inner.upper = scope;
    for (let each: Scope.Scope | null = scope.upper; each; each = each.upper) {
      append(removals, each.through, reference);
    }
    if (resolved) {
      append(removals, resolved.references, reference);
      // `declare const` gives the injected name its type.
      if (resolved.defs.some(isAmbient)) Object.assign(resolved, { eslintUsed: true });
    }
    reference.resolved = scope.set.get(identifier.name) ?? scope.declare(identifier, site);
    reference.resolved.references.push(reference);
  }
}

function retain<Item>(list: Item[], keeps: (item: Item) => boolean): void {
  let length = 0;
  for (const item of list) if (keeps(item)) list[length++] = item;
  list.length = length;
}

/** Inner sites must come first. */
export function declareInjectedNames(index: ScopeIndex, sites: readonly ScopeSite[]): void {
  const removals: Removals = new Map();
  const queries = typeQueriesByName(index);
  const moved = new Set<unknown>();
  for (const site of sites) {
    const usesOf = ({ name, references }: InjectedName): Scope.Reference[] => [
      ...references.flatMap(({ node }) => index.referencesAt(node)),
      ...(queries.get(name) ?? []).filter(
        ({ identifier, resolved }) => !resolved && isWithin(identifier, site.target),
      ),
    ];
    const uses = [...site.names.values()].flatMap(usesOf);
    declareSite(site, uses, removals);
    for (const { identifier } of uses) moved.add(identifier);
  }
  for (const [list, references] of removals) {
    const gone = new Set(references);
    retain(list, (reference) => !gone.has(reference));
  }
  for (const { defs } of (index.global as ImplicitGlobals).implicit?.variables ?? []) {
    retain(defs, ({ name }) => !moved.has(name));
  }
}
