import type * as t from '@babel/types';
import type { ResolvedOptions } from '../options.js';
import { checkLiveUses } from './declarations.js';
import type { Analysis, ScopeSite, Step } from './model.js';
import { topLevelOf, type Path } from './path.js';
import type { VisitorKeys } from './search.js';
import { State } from './state.js';
import { visit } from './walk.js';

export type * from './model.js';

/**
 * Finds every use of a macro, its names and its errors. Changes nothing, and throws only when the
 * stack runs out. Given the text of a tree that is fresh from the parser, it is quicker.
 */
export function analyze(
  program: t.Program,
  options: ResolvedOptions,
  visitorKeys: VisitorKeys,
  text?: string,
): Analysis {
  const result: Analysis = {
    program: { node: program, parent: undefined, key: 'program', index: -1 },
    imports: [],
    steps: [],
    errors: [],
    takenNames: new Set(),
    skipped: [],
    otherMacros: new Set(),
    blockFunctions: new Set(),
  };
  const state = new State(result, options, visitorKeys, visit);
  state.text = text;
  visit(state, result.program);
  // Any statement may use a live name that is declared at the top level.
  const hasTopLevelLive = result.steps.some(
    (step) => step.kind === 'live' && step.declarator.parent?.parent === result.program,
  );
  if (state.text && hasTopLevelLive) return analyze(program, options, visitorKeys);
  for (const step of result.steps) if (step.kind === 'live') checkLiveUses(state, step);
  result.errors.sort((a, b) => (a.node.start ?? 0) - (b.node.start ?? 0));
  return result;
}

/** The calls and decorators that give names to a target, each after those inside it. */
export function sitesOf({ steps }: Analysis): ScopeSite[] {
  return steps.flatMap((step) => {
    if (step.kind === 'class') return step.sites.toReversed();
    return step.kind === 'call' ? [step.site] : [];
  });
}

function pathsOf(step: Step): Path[] {
  if (step.kind === 'call') return [step.site.path];
  if (step.kind !== 'live') return [step.path];
  return [step.path, ...step.names.flatMap(({ references }) => references)];
}

/** The top-level statements that the expansion may change. */
export function statementsOf({ imports, steps }: Analysis): Set<t.Node> {
  const statements = new Set<t.Node>();
  const add = (path: Path): unknown => statements.add(topLevelOf(path).node);
  imports.forEach(add);
  for (const step of steps) pathsOf(step).forEach(add);
  return statements;
}
