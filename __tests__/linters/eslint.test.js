import js from '@eslint/js';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import inject from '../../dist/linters/index.js';
import { cases, expectedIn, reportsOf, userConfig } from './cases.js';

const IMPORT = "import inject from 'inject.macro';\n";
const linter = new Linter();
const allowRequire = { rules: { '@typescript-eslint/no-require-imports': 'off' } };
const core = [js.configs.recommended, ...userConfig];
const typescript = [
  js.configs.recommended,
  ...tseslint.configs.recommended,
  allowRequire,
  ...userConfig,
];

const everyCase = Object.entries(cases);
const untyped = everyCase.filter(([name]) => !/\.tsx?$/.test(name));

describe.each([
  ['espree', core, untyped, [js.configs.all]],
  [
    'typescript-eslint',
    typescript,
    everyCase,
    [js.configs.all, ...tseslint.configs.all, tseslint.configs.disableTypeChecked],
  ],
])('with %s', (_, user, files, everyRule) => {
  test.each(files)('%s gets the marked reports, wherever the config stands', (name, source) => {
    for (const config of [
      [inject, ...user],
      [...user, inject],
    ]) {
      expect(reportsOf(linter.verify(source, config, name))).toEqual(expectedIn(source));
    }
  });

  test('no rule fails on the changed scopes', () => {
    for (const [name, source] of files) {
      const messages = linter.verify(source, [...everyRule, ...userConfig, inject], name);
      expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
    }
  });

  test.each([
    ['live.js', 'let { /*prefer-const*/plain }', 'const { /*prefer-const*/plain }'],
    ['receivers.js', 'function () { return 1; }', '() => { return 1; }'],
    ['globals.js', '', ''],
  ])('--fix changes nothing in %s that a macro relies on', (name, before, after) => {
    const fix = (config) => linter.verifyAndFix(cases[name], config, name).output;
    const safe = cases[name].replace(before, after);
    expect(fix([...user, inject])).toBe(safe);
    expect(fix(user)).not.toBe(safe);
  });
});

test('a compile error has the text of the compiler and covers its node', () => {
  const source = `${IMPORT}inject({ 'user-name': 1 }, () => {});`;
  expect(linter.verify(source, [inject])).toMatchObject([
    {
      message: expect.stringMatching(/^inject\.macro\(bad-name\): "user-name" cannot be/),
      line: 2,
      column: 10,
      endColumn: 21,
    },
  ]);
});

test('outside oxlint the entry is a plain config, whose parts can be reused', () => {
  expect(Object.keys(inject)).toEqual(['name', 'plugins', 'rules']);
  const names = Object.keys(inject.plugins.inject.rules);
  expect(names).toEqual(['scopes', 'no-compile-errors', 'no-unused-names']);
  expect(inject.rules).toEqual(Object.fromEntries(names.map((id) => [`inject/${id}`, 'error'])));
});

test('an unused name is named', () => {
  const [{ message }] = linter.verify(`${IMPORT}inject({ a: 1 }, () => {});`, [inject]);
  expect(message).toBe("'a' is injected but never used.");
});

test('the scopes are kept when the reporting rules are off', () => {
  const rules = { 'inject/no-unused-names': 'off', 'inject/no-compile-errors': 'off' };
  const source = `/* eslint-disable inject/scopes */${IMPORT}inject({ a: 1, b: 2 }, () => a);`;
  const linterOptions = { reportUnusedDisableDirectives: 'off' };
  expect(linter.verify(source, [...core, inject, { rules, linterOptions }])).toEqual([]);
});

describe('settings.inject', () => {
  const source = `${IMPORT}export const f = (scope) => inject(scope, () => describe(host));`;
  const lint = (options) =>
    linter.verify(source, [...core, inject, { settings: { inject: options } }]);

  test('keeps globals from being inferred', () => {
    expect(lint({})).toEqual([]);
    expect(lint({ globals: ['describe'] })).toMatchObject([
      { message: "'describe' is not defined." },
    ]);
  });

  test('is checked as the compiler checks its options', () => {
    expect(() => lint({ global: [] })).toThrow(
      'inject.macro(bad-option): There is no option "global"',
    );
  });
});

test('types are read in a file of any name, if the parser allows them', () => {
  const source = `${IMPORT}export const f = inject({ a: 1 }, (b: number) => a + b);`;
  expect(linter.verify(source, [...typescript, inject], 'typed.js')).toEqual([]);
});

test('a file that only the parser of ESLint reads gets one report that says so', () => {
  const parser = {
    parseForESLint: (text, options) =>
      tseslint.parser.parseForESLint(text.replace('%%', '  '), options),
  };
  expect(linter.verify(`${IMPORT}%%`, [inject, { languageOptions: { parser } }])).toMatchObject([
    { line: 2, column: 1, message: expect.stringContaining('cannot parse this file') },
  ]);
});
