import type * as t from '@babel/types';
import type { Analysis, ScopeSite } from '../analyze/index.js';
import type { ResolvedOptions } from '../options.js';
import type { Types } from './build.js';
import { Edits } from './edits.js';
import { Runtime } from './runtime.js';
import { scriptMark } from './scripts.js';
import { Temps } from './temps.js';

/** Whether moving a scope behind its target would take code off its line, or away from its comment. */
export type KeepsOrder = (call: t.CallExpression) => boolean;

/** What the expansion of one file shares. */
export class Context {
  readonly edits: Edits;
  readonly temps: Temps;
  readonly runtime: Runtime;
  /** The macro calls that have a target. */
  readonly calls: ReadonlyMap<t.Node, ScopeSite>;

  constructor(
    readonly t: Types,
    readonly analysis: Analysis,
    readonly options: ResolvedOptions,
    readonly keepsOrder: KeepsOrder = () => false,
  ) {
    this.calls = new Map(
      analysis.steps.flatMap((step) =>
        step.kind === 'call' ? [[step.site.path.node, step.site]] : [],
      ),
    );
    this.edits = new Edits(t);
    this.temps = new Temps(analysis.takenNames, [...analysis.skipped], scriptMark(t, analysis));
    this.runtime = new Runtime(t, this.temps);
  }

  /** A new identifier for the one generated variable that belongs to `owner`. */
  temp(owner: object, hint: string): t.Identifier {
    return this.t.identifier(this.temps.of(owner, hint));
  }

  /** The same for the parameter of a generated function that holds none of the user's code. */
  sharedTemp(hint: string): t.Identifier {
    return this.t.identifier(this.temps.of(hint, hint));
  }
}
