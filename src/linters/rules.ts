import type { Rule } from 'eslint';
import { sitesOf, type Analysis } from '../analyze/index.js';
import { markHiddenUses } from './hidden-uses.js';
import { declareInjectedNames } from './injected-names.js';
import { rangeOf, read } from './read.js';
import { ScopeIndex } from './scope-index.js';

function analysisOf(context: Rule.RuleContext): Analysis | undefined {
  const reading = read(context);
  return reading && 'steps' in reading ? reading : undefined;
}

function report(
  context: Rule.RuleContext,
  [start, end]: [number, number],
  messageId: string,
  data: Record<string, string>,
): void {
  const { sourceCode } = context;
  const loc = { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) };
  context.report({ loc, messageId, data });
}

const scopes: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Show other rules the variables that the macros declare and use' },
    schema: [],
  },
  // ESLint creates every rule before it runs any, so this comes first in any order of rules.
  create(context) {
    const analysis = analysisOf(context);
    if (analysis) {
      const index = new ScopeIndex(context.sourceCode);
      declareInjectedNames(index, sitesOf(analysis));
      for (const step of analysis.steps) markHiddenUses(index, step);
    }
    return {};
  },
};

const noCompileErrors: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Report the compile errors of the macros' },
    schema: [],
    messages: {
      compile: '{{message}}',
      unreadable:
        'inject.macro cannot parse this file, so its injected names are not linted: {{reason}}. ' +
        'Move the code that uses the macro to a JavaScript or TypeScript file.',
    },
  },
  create(context) {
    const reading = read(context);
    if (reading && 'reason' in reading) {
      const { offset, reason } = reading;
      report(context, [offset, offset], 'unreadable', { reason });
    }
    for (const { node, message } of analysisOf(context)?.errors ?? []) {
      report(context, rangeOf(node), 'compile', { message });
    }
    return {};
  },
};

const noUnusedNames: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Report a key or a listed name that its target never uses' },
    schema: [],
    messages: { unused: "'{{name}}' is injected but never used." },
  },
  create(context) {
    const analysis = analysisOf(context);
    for (const site of analysis ? sitesOf(analysis) : []) {
      for (const { name, node, references } of site.names.values()) {
        if (references.length === 0) report(context, rangeOf(node), 'unused', { name });
      }
    }
    return {};
  },
};

export const rules = {
  scopes,
  'no-compile-errors': noCompileErrors,
  'no-unused-names': noUnusedNames,
};
