// For typescript-eslint's type-checked presets. Their rules ask stock TypeScript, which knows neither
// injected names nor wrappers, so this processor drops the reports that follow from that.
import type * as t from '@babel/types';
import type { Linter, Rule, SourceCode } from 'eslint';
import { sitesOf } from '../analyze/index.js';
import { readBuildMark } from '../build-mark.js';
import { MODULE } from '../language/words.js';
import { judgedBy } from './judged.js';
import { isHidden } from './origins.js';
import { readText } from './read.js';

const ABOUT_ANY = new Set(
  [
    'no-unsafe-argument',
    'no-unsafe-assignment',
    'no-unsafe-call',
    'no-unsafe-member-access',
    'no-unsafe-operand',
    'no-unsafe-return',
    'restrict-plus-operands',
    'restrict-template-expressions',
  ].map((rule) => `@typescript-eslint/${rule}`),
);
const ABOUT_ASYNC = new Set(['require-await', '@typescript-eslint/require-await']);

/** How those rules tell a type that follows from an unknown name from a true `any`. */
const UNRESOLVED = /be resolved|error typed|of type error\b/;

type Span = [from: t.SourceLocation['start'] | undefined, to: t.SourceLocation['end'] | undefined];

/** By its end, since a report on a method may start at a decorator or a key. */
function endsIn([from, to]: Span, { endLine = 0, endColumn = 0 }: Linter.LintMessage): boolean {
  if (!from || !to) return false;
  const isAfterStart = (endLine - from.line || endColumn - 1 - from.column) >= 0;
  return isAfterStart && (endLine - to.line || endColumn - 1 - to.column) <= 0;
}

/** The targets that use injected names, and the heads of the functions under a wrapper. */
function spansIn(text: string, filename: string): { targets: Span[]; wrappedHeads: Span[] } {
  const reading = text.includes(MODULE) && readText(text, filename);
  if (!reading || !('steps' in reading)) return { targets: [], wrappedHeads: [] };
  const targets = sitesOf(reading)
    .filter(({ names }) => [...names.values()].some(({ references }) => references.length > 0))
    .map(({ target }): Span => [target.loc?.start, target.loc?.end]);
  const wrappedHeads = reading.steps
    .filter((step) => step.kind === 'around')
    .map(({ path: { node } }): Span => [node.loc?.start, node.body.loc?.start]);
  return { targets, wrappedHeads };
}

function withoutHiddenCauses(
  messages: Linter.LintMessage[],
  code: SourceCode,
  filename: string,
): Linter.LintMessage[] {
  const { targets, wrappedHeads } = spansIn(code.text, filename);
  return messages.filter((message) => {
    const rule = message.ruleId ?? '';
    const isIn = (spans: Span[]): boolean => spans.some((span) => endsIn(span, message));
    // An unresolved type counts in every file, since it spreads to those that import a target.
    // In a target there is also `any`, as for the parameter of a callback that an injected name takes.
    if (ABOUT_ANY.has(rule)) return !UNRESOLVED.test(message.message) && !isIn(targets);
    if (ABOUT_ASYNC.has(rule) && isIn(wrappedHeads)) return false;
    return !judgedBy(message, code).some((node) => isHidden(node, code));
  });
}

/** The file that is being linted. A processor is given no tree and no types, so a rule keeps them. */
let linted: SourceCode | undefined;

const types: Rule.RuleModule = {
  meta: { docs: { description: "Show the processor a file's types" }, schema: [] },
  create({ sourceCode }) {
    linted = sourceCode;
    return {};
  },
};

const name = `${MODULE}/type-checked`;
const meta = { name, version: readBuildMark() };

const config: Linter.Config = {
  name,
  // With `files`, ESLint would start to lint .jsx files in a project that has no parser for them.
  ignores: ['**/*', '!**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'],
  plugins: { 'inject-type-checked': { meta, rules: { types } } },
  rules: { 'inject-type-checked/types': 'error' },
  processor: {
    meta,
    supportsAutofix: true,
    preprocess(text) {
      linted = undefined;
      return [text];
    },
    postprocess([messages = []], filename) {
      return linted && messages.length > 0
        ? withoutHiddenCauses(messages, linted, filename)
        : messages;
    },
  },
};

export = config;
