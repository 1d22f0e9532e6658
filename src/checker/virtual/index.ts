// A file that uses the macro -> plain TypeScript or JavaScript in which its names are declared.
import {
  analyze,
  sitesOf,
  type Analysis,
  type Reference,
  type ScopeSite,
} from '../../analyze/index.js';
import { formatMessage, isStackOverflow } from '../../language/messages.js';
import type { ResolvedOptions } from '../../options.js';
import { types } from '../../text-route/babel-parts.js';
import { rewriteAroundDeclaration, rewriteCall, rewriteLiveDeclaration } from './calls.js';
import { Context } from './context.js';
import { rewriteClass } from './decorators.js';
import { declareGlobals, readAmbients } from './fallbacks.js';
import { contains } from './mapping.js';
import {
  SPECIFIER,
  type MacroError,
  type Purpose,
  type Variant,
  type VirtualFile,
} from './model.js';
import { checkNeeds } from './needs.js';
import { checkOverrides } from './overrides.js';
import { rewriteParameters } from './parameters.js';
import { hasBlanks, parseRepairing, type Failure } from './repair.js';
import { checkResults } from './results.js';
import { Rewriter } from './rewriter.js';

function rewrite(cx: Context, { steps }: Analysis): void {
  const done: ScopeSite[] = [];
  for (const step of steps) {
    switch (step.kind) {
      case 'call':
        rewriteCall(cx, step.site);
        done.push(step.site);
        break;
      case 'class':
        rewriteClass(cx, step, done);
        done.push(...step.sites);
        break;
      case 'live':
        rewriteLiveDeclaration(cx, step);
        break;
      case 'around':
        for (const declaration of step.declarations) rewriteAroundDeclaration(cx, declaration);
        checkResults(cx, step);
        checkNeeds(cx, step);
        break;
      case 'parameters':
        rewriteParameters(cx, step);
    }
  }
}

function setFree({ rewriter }: Context, analysis: Analysis, offsets: readonly number[]): void {
  const isAtOffset = ({ node }: Reference): boolean =>
    offsets.some((offset) => contains(rewriter.sourceOf(node), offset));
  for (const { names } of sitesOf(analysis)) {
    for (const { name, origin, references } of names.values()) {
      if (origin === 'inferred' && references.some(isAtOffset)) names.delete(name);
    }
  }
}

function unreadable({ pos, message }: Failure): MacroError {
  const text = `inject.macro cannot parse this file: ${message}`;
  return { start: pos, end: pos, message: text, isSyntax: true };
}

function declareNames(
  source: string,
  fileName: string,
  options: ResolvedOptions,
  purpose: Purpose,
  variant: Variant,
): VirtualFile | undefined {
  const repairs = purpose === 'editor';
  const { parsed, failure } = parseRepairing(source, fileName, repairs);
  const rewriter = new Rewriter(parsed ?? { text: source, insertions: [] });
  const cx = new Context(rewriter, /\.[cm]?tsx?$/.test(fileName), purpose, variant);
  let errors: MacroError[] = [];
  if (parsed) {
    const analysis = analyze(parsed.file.program, options, types.VISITOR_KEYS);
    if (variant.free) setFree(cx, analysis, variant.free);
    rewrite(cx, analysis);
    declareGlobals(cx, parsed.file.program);
    if (purpose === 'editor' && !variant.skipsAmbients) readAmbients(cx, parsed.file.program);
    if (variant.suggested?.length) cx.appendUnchecked(`var ${variant.suggested.join()};`);
    const overrides = checkOverrides(cx, parsed.file.program, analysis.steps);
    // Even a file that only imports the macro has that import taken out of its JavaScript.
    if (
      analysis.steps.length + analysis.errors.length + analysis.imports.length === 0 &&
      !overrides
    )
      return undefined;
    errors = analysis.errors.map(({ node, message }) => ({ ...rewriter.sourceOf(node), message }));
  }
  // What is wrong with a guess at half-typed code is not the user's error.
  if (failure) errors = repairs ? [] : [unreadable(failure)];
  const { links, shorthands, decorators } = cx;
  const recovered = (parsed?.file as { errors?: unknown[] } | undefined)?.errors;
  const isUnfinished = Boolean(failure ?? recovered?.length);
  return {
    source,
    ...rewriter.render(cx.ending),
    isUnfinished,
    isPartial: !parsed || hasBlanks(parsed, source),
    errors,
    sites: [...cx.sites.values()],
    links,
    shorthands,
    decorators,
  };
}

/** None of its names is declared, so TypeScript is told not to report them. */
function tooDeep(source: string): VirtualFile {
  const directive = '// @ts-nocheck\n';
  const at = /^\uFEFF?(#!.*\r?\n)?/.exec(source)?.[0].length ?? 0;
  const text = source.slice(0, at) + directive + source.slice(at);
  const rewriter = new Rewriter({ text, insertions: [{ start: at, end: at + directive.length }] });
  // The stack does not tell which line is the deep one, so the error is at the macro's import.
  const start = Math.max(0, source.search(SPECIFIER));
  const end = start + (SPECIFIER.exec(source)?.[0].length ?? 0);
  return {
    source,
    ...rewriter.render([]),
    isUnfinished: false,
    isPartial: true,
    errors: [{ start, end, message: formatMessage('too-deep').message }],
    sites: [],
    links: [],
    shorthands: new Set(),
    decorators: new Set(),
  };
}

/**
 * Returns nothing for a file that needs no change. For the editor, the text has what half-typed
 * code lacks, so syntax errors must be looked for in the source.
 */
export function createVirtualFile(
  source: string,
  ...rest: [fileName: string, options: ResolvedOptions, purpose: Purpose, variant: Variant]
): VirtualFile | undefined {
  try {
    return declareNames(source, ...rest);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return tooDeep(source);
  }
}
