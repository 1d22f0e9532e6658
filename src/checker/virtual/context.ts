import type * as t from '@babel/types';
import type { ScopeSite } from '../../analyze/index.js';
import { parentOf, type Path } from '../../analyze/path.js';
import { MARK, type Link, type Purpose, type Site, type Variant } from './model.js';
import { rangeOf, type Part, type Rewriter } from './rewriter.js';

/** What the forms share while one file is rewritten. */
export class Context {
  readonly sites = new Map<ScopeSite, Site>();
  readonly links: Link[] = [];
  readonly shorthands = new Set<number>();
  readonly decorators = new Set<number>();
  readonly ending: Part[] = [];
  private readonly variables = new Map<ScopeSite, string>();
  private count = 0;

  constructor(
    readonly rewriter: Rewriter,
    readonly isTypeScript: boolean,
    readonly purpose: Purpose,
    readonly variant: Variant,
  ) {}

  temp(): string {
    return `${MARK}value${this.count++}`;
  }

  suffix(): string {
    return `${MARK}${this.count++}`;
  }

  /** The variable that holds a site's scope. */
  scopeVariable(site: ScopeSite): string {
    const name = this.variables.get(site) ?? this.temp();
    this.variables.set(site, name);
    return name;
  }

  /** The variable that holds what a site's wrapper adds to a result. */
  addedVariable(site: ScopeSite): string {
    return `${this.scopeVariable(site)}_added`;
  }

  /** The variable that holds a site's wrapper. */
  wrapperVariable(site: ScopeSite): string {
    return `${this.scopeVariable(site)}_wrapper`;
  }

  /** Adds a line to the end of the file, in which a name may be unknown. */
  appendUnchecked(...line: Part[]): void {
    this.ending.push('\n// @ts-ignore\n', ...line);
  }

  /** An expression that has a type, in either language. */
  valueOfType(type: string): string {
    return this.isTypeScript
      ? `(null! as ${type})`
      : `(/** @type {${type}} */ (/** @type {any} */ (null)))`;
  }

  /** Turns a call into `(call` and leaves the rest to the caller. */
  parenthesize(path: Path): void {
    const source = this.rewriter.sourceOf(path.node);
    const parts: Part[] = [{ text: '(', anchor: { source } }];
    // A semicolon would become the end of the statement before, and spoil edits of that.
    this.rewriter.open(path.node, startsListedStatement(path) ? ['void 0, ', ...parts] : parts);
  }

  /** Generated text whose errors are reported at a node. */
  blame(text: string, node: t.Node, reports: (code: number) => boolean): Part {
    return { text, anchor: { source: this.rewriter.sourceOf(node), reports } };
  }
}

/** Whether a parenthesis here would call the line before, in code without semicolons. */
function startsListedStatement(path: Path): boolean {
  if (path.node.type === 'ExpressionStatement') return path.index >= 0;
  const startsParent = path.parent && rangeOf(path.parent.node).start === rangeOf(path.node).start;
  return startsParent === true && startsListedStatement(parentOf(path));
}
