import messages from '../../src/language/messages.json';
import { readCases } from '../support/corpus/cases';
import { PIPELINES, compileWith } from '../support/pipelines';

/** These need a particular host or a generated file, so they have no folder of their own. */
const OUT_OF_REACH = ['server-function', 'typescript-first', 'unsupported-host', 'too-deep'];

const BAD_OPTIONS = [
  ['unknown-option', { overrideable: true }],
  ['mistyped-overridable', { overridable: 'true' }],
  ['mistyped-overridable', { overridable: null }],
  ['mistyped-globals', { globals: 'describe' }],
  ['mistyped-globals', { globals: ['describe', 1] }],
  ['mistyped-options', ['describe']],
  ['mistyped-options', true],
];

const templates = Object.entries(messages).flatMap(([code, texts]) =>
  Object.entries(texts).map(([id, text]) => ({ code, id, text })),
);

test('every message has a case', () => {
  const covered = [
    ...readCases().flatMap(({ id, error }) => (error ? id.split('/')[1] : [])),
    ...BAD_OPTIONS.map(([id]) => id),
    ...OUT_OF_REACH,
  ];
  expect(templates.map(({ id }) => id).filter((id) => !covered.includes(id))).toEqual([]);
});

describe.each(PIPELINES.filter((name) => name.endsWith('/esm')))('options in %s', (pipeline) => {
  const source = `import inject from 'inject.macro'; inject({ a: 1 }, () => a);`;

  // babel-plugin-macros also logs options that are not an object.
  beforeEach(() => void jest.spyOn(console, 'error').mockImplementation(() => {}));
  afterEach(() => void jest.restoreAllMocks());

  test.each(BAD_OPTIONS)('%s: %j', (id, options) => {
    const text = messages['bad-option'][id].replace('{0}', 'overrideable');
    // Babel itself refuses plugin options that are not an object.
    const isBabels = pipeline === 'babel-plugin/esm' && id === 'mistyped-options';
    expect(() => compileWith(pipeline, source, { options })).toThrow(
      isBabels ? 'must be an object' : `inject.macro(bad-option): ${text}`,
    );
  });
});

test('SWC checks options only in a file that uses the macro', () => {
  const { code } = compileWith('swc-first/esm', 'export const a = 1;', { options: { wrong: 1 } });
  expect(code.trim()).toBe('export const a = 1;');
});
