import type * as t from '@babel/types';
import type { ResolvedOptions } from '../options.js';
import { checkLiveUses } from './declarations.js';
import type { Analysis } from './model.js';
import { State, type VisitorKeys } from './state.js';
import { visit } from './walk.js';

export type * from './model.js';

/** Finds every use of a macro, its names and its errors. Changes nothing and never throws. */
export function analyze(
  program: t.Program,
  options: ResolvedOptions,
  visitorKeys: VisitorKeys,
): Analysis {
  const result: Analysis = {
    program: { node: program, parent: undefined, key: 'program', index: -1 },
    imports: [],
    steps: [],
    errors: [],
    takenNames: new Set(),
  };
  const state = new State(result, options, visitorKeys, visit);
  visit(state, result.program);
  for (const step of result.steps) if (step.kind === 'live') checkLiveUses(state, step);
  result.errors.sort((a, b) => (a.node.start ?? 0) - (b.node.start ?? 0));
  return result;
}
