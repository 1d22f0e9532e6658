// For typescript-eslint's type-checked presets. Their rules ask stock TypeScript, which knows neither
// injected names nor wrappers, so this processor drops the reports that follow from that.
import type * as t from '@babel/types';
import type { Linter } from 'eslint';
import { sitesOf } from '../analyze/index.js';
import { readBuildMark } from '../build-mark.js';
import { MODULE } from '../language/words.js';
import { readText } from './read.js';

const ABOUT_ANY = new Set(
  [
    'no-unsafe-argument',
    'no-unsafe-assignment',
    'no-unsafe-call',
    'no-unsafe-member-access',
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

/** Leaves out the reports on `any` in targets that use names, and on `async` under a wrapper. */
function withoutHiddenCauses(
  messages: Linter.LintMessage[],
  text: string,
  filename: string,
): Linter.LintMessage[] {
  const reading = readText(text.replace(/^\uFEFF/, ''), filename);
  if (!('steps' in reading)) return messages;
  const targets = sitesOf(reading)
    .filter(({ names }) => [...names.values()].some(({ references }) => references.length > 0))
    .map(({ target }): Span => [target.loc?.start, target.loc?.end]);
  const wrappedHeads = reading.steps
    .filter((step) => step.kind === 'around')
    .map(({ path: { node } }): Span => [node.loc?.start, node.body.loc?.start]);
  return messages.filter((message) => {
    const rule = message.ruleId ?? '';
    const spans = ABOUT_ANY.has(rule) ? targets : ABOUT_ASYNC.has(rule) ? wrappedHeads : [];
    return !spans.some((span) => endsIn(span, message));
  });
}

/** The files that are being linted and may use the macro. */
const texts = new Map<string, string>();

const name = `${MODULE}/type-checked`;

const config: Linter.Config = {
  name,
  files: ['**/*.{js,mjs,cjs,ts,tsx,mts,cts}'],
  processor: {
    meta: { name, version: readBuildMark() },
    supportsAutofix: true,
    preprocess(text, filename) {
      if (text.includes(MODULE)) texts.set(filename, text);
      return [text];
    },
    postprocess([messages = []], filename) {
      const text = texts.get(filename);
      texts.delete(filename);
      // In every file, since such a type spreads to those that import a target.
      const rest = messages.filter(
        ({ ruleId, message }) => !(ABOUT_ANY.has(ruleId ?? '') && UNRESOLVED.test(message)),
      );
      return text && rest.length > 0 ? withoutHiddenCauses(rest, text, filename) : rest;
    },
  },
};

export = config;
