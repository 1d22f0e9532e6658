import type { Analysis, Step } from '../analyze/index.js';
import type { ResolvedOptions } from '../options.js';
import { rewriteArgumentsUses } from './around-arguments.js';
import { expandAround } from './around.js';
import type { Types } from './build.js';
import { expandCall } from './closure.js';
import { Context, type KeepsOrder } from './context.js';
import { expandClass } from './decorators.js';
import { removeImports, startFile, takeHeader } from './imports.js';
import { planLifts } from './lift.js';
import { expandLiveDeclaration, rewriteLiveUses } from './live.js';
import { nameAssignedValues, passFieldKeys } from './naming.js';
import { OtherMacros } from './other-macros.js';
import { expandParameters } from './parameters.js';
import { rewriteUses } from './scope.js';

function rewriteAllUses(cx: Context): void {
  const others = new OtherMacros(cx);
  for (const step of cx.analysis.steps) {
    if (step.kind === 'live') rewriteLiveUses(cx, step, others);
    else if (step.kind === 'around') rewriteArgumentsUses(cx, step);
    else if (step.kind === 'call') rewriteUses(cx, step.site, others);
    else if (step.kind === 'class') for (const site of step.sites) rewriteUses(cx, site, others);
  }
  others.bind();
}

function expandStep(cx: Context, step: Step): void {
  switch (step.kind) {
    case 'call':
      return expandCall(cx, step.site);
    case 'live':
      return expandLiveDeclaration(cx, step);
    case 'around':
      return expandAround(cx, step);
    case 'class':
      return expandClass(cx, step);
    case 'parameters':
      return expandParameters(cx, step);
  }
}

/**
 * Rewrites an analysed program, which must have no errors, in place. Uses of names go first and
 * then the steps from the inside out, so a path still leads to its node when its turn comes.
 */
export function expand(
  analysis: Analysis,
  options: ResolvedOptions,
  types: Types,
  keepsOrder?: KeepsOrder,
): void {
  const cx = new Context(types, analysis, options, keepsOrder);
  planLifts(cx);
  const header = takeHeader(cx);
  removeImports(cx);
  rewriteAllUses(cx);
  for (const step of analysis.steps) expandStep(cx, step);
  nameAssignedValues(cx);
  passFieldKeys(cx);
  cx.edits.finish();
  startFile(cx, header);
}
