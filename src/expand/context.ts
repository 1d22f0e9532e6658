import type * as t from '@babel/types';
import type { Analysis, ScopeSite } from '../analyze/index.js';
import type { ResolvedOptions } from '../options.js';
import { Edits } from './edits.js';
import { Runtime } from './runtime.js';

/** The @babel/types of the running Babel, so that nodes suit its version. */
export type Types = typeof t;

/** What the expansion of one file shares. */
export class Context {
  readonly edits: Edits;
  readonly runtime: Runtime;
  /** Generated expressions whose evaluation has no effect. */
  readonly inert = new Set<t.Node>();
  /** The macro calls that have a target. */
  readonly calls: ReadonlyMap<t.Node, ScopeSite>;
  /** The assignments to a name that has been rewritten, and the name that they give a function. */
  readonly assignments = new Map<t.AssignmentExpression | t.AssignmentPattern, string>();
  private readonly counts = new Map<string, number>();
  private readonly temps = new Map<object, string>();
  private readonly taken: Set<string>;

  constructor(
    readonly t: Types,
    readonly analysis: Analysis,
    readonly options: ResolvedOptions,
  ) {
    this.taken = analysis.takenNames;
    this.calls = new Map(
      analysis.steps.flatMap((step) =>
        step.kind === 'call' ? [[step.site.path.node, step.site]] : [],
      ),
    );
    this.edits = new Edits(t);
    this.runtime = new Runtime(this);
  }

  /** A name that nothing else in the file has. */
  unique(hint: string): string {
    let count = this.counts.get(hint) ?? 0;
    let name;
    do name = `_${hint}${++count > 1 ? count : ''}`;
    while (this.taken.has(name));
    this.counts.set(hint, count);
    this.taken.add(name);
    return name;
  }

  hasTemp(owner: object): boolean {
    return this.temps.has(owner);
  }

  /** A new identifier for the one generated variable that belongs to `owner`. */
  temp(owner: object, hint: string): t.Identifier {
    const name = this.temps.get(owner) ?? this.unique(hint);
    this.temps.set(owner, name);
    return this.t.identifier(name);
  }
}
