// oxlint, Biome and typescript-eslint, each with the step that docs/linters.md gives and without it.
import fs from 'node:fs';
import path from 'node:path';
import { readCases } from '../support/corpus/cases';
import { runCases } from '../support/corpus/suite';
import { cases as marked, expectedIn } from './cases';
import { linterTools } from '../hosts/support/tools.js';
import { Project, root } from '../support/project';
import { atRisk } from '../hosts/support/at-risk';

const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');
const blocks = [...read('docs/linters.md').matchAll(/^```\w+\n([^]*?)^```/gm)];
const blockWith = (text) => blocks.find(([, code]) => code.includes(text))[1];

// Most projects that use these two have their React rules on.
const oxlintConfig = { plugins: ['react', 'typescript', 'unicorn', 'oxc'] };
const biomeConfig = { linter: { domains: { react: 'recommended' } } };
// An opt-in rule, whose fix breaks a program that the recommended ones leave alone.
const eslintConfig = blockWith('injectTypeChecked').replace(
  'export default [',
  "$&{ rules: { 'prefer-arrow-callback': 'error' } },",
);

const oxlint = {
  name: 'oxlint',
  command: ['oxlint', '--format=json'],
  file: '.oxlintrc.json',
  without: oxlintConfig,
  with: { ...oxlintConfig, ...JSON.parse(blockWith('configs/oxlint.json')) },
  reportsIn: ({ diagnostics }) =>
    diagnostics.map(({ filename, labels, code }) => ({
      file: filename,
      line: labels[0]?.span.line,
      rule: code?.replace(/\((.*)\)/, '/$1'),
    })),
  falseReports: ['eslint/no-unused-vars', 'react/jsx-no-undef'],
  fixes: ['--fix', '--fix --fix-suggestions --fix-dangerously'],
  breaks: ['builtins', 'dependency', 'guard', 'recursion', 'spread'],
};

const biome = {
  name: 'Biome',
  command: ['biome', 'lint', '--reporter=json', '--max-diagnostics=none'],
  file: 'biome.json',
  without: biomeConfig,
  with: { ...biomeConfig, ...JSON.parse(blockWith('inject.macro/biome')) },
  reportsIn: ({ diagnostics }) =>
    diagnostics.map(({ location, category }) => ({
      file: location.path,
      line: location.start?.line,
      rule: path.basename(category),
    })),
  falseReports: ['noUnusedFunctionParameters', 'useArrowFunction'],
  fixes: ['--write', '--write --unsafe'],
  breaks: [
    'alias',
    'computed',
    'dependency',
    'globals',
    'parameters',
    'private',
    'receiver',
    'target',
  ],
  // noUselessLoneBlockStatements moves a function out of its block, with or without the macro.
  brokenByHand: /^inject\/sloppy-.*block-function/,
};

const eslint = {
  name: 'typescript-eslint',
  command: ['eslint', '--format=json'],
  file: 'eslint.config.mjs',
  without: eslintConfig.replace(/^ +inject\w*,$/gm, ''),
  with: eslintConfig,
  reportsIn: (results) =>
    results.flatMap(({ filePath, messages }) =>
      messages.map(({ line, ruleId, message }) => ({
        file: path.relative(project.dir, filePath),
        line,
        rule: ruleId?.replace('@typescript-eslint/', '') ?? message,
      })),
    ),
  falseReports: ['no-unsafe-call', 'no-unsafe-return', 'no-unused-vars', 'require-await'],
  fixes: ['--fix'],
  breaks: ['target'],
  // With or without the macro, no-array-constructor misses a local `Array`, and
  // prefer-arrow-callback a `var arguments`.
  brokenByHand: /^at-risk\/globals|parameter-named-arguments/,
};

let project;

beforeAll(() => {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    jsx: 'react',
    jsxFactory: 'h',
    allowJs: true,
    noEmit: true,
    types: [],
  };
  project = new Project({
    'package.json': { private: true, type: 'module' },
    'src/tsconfig.json': { compilerOptions },
  });
  project.share(...linterTools(10));
});
afterAll(() => project.remove());

/** Lints these files alone, and returns the reports. */
function lint({ command: [name, ...args], file, reportsIn }, config, files, flags = []) {
  fs.rmSync(project.path('src/app'), { recursive: true, force: true });
  project.write({ [file]: config });
  for (const [name, text] of Object.entries(files)) project.write({ [`src/app/${name}`]: text });
  const { stdout, output } = project.attempt(name, [...args, ...flags, 'src/app']);
  if (!/^[[{]/.test(stdout)) throw new Error(output);
  return reportsIn(JSON.parse(stdout));
}

/** Applies a linter's fixes, and then compiles and runs the cases that it changed. */
function fixAndRun(linter, config, flags, cases) {
  const pathOf = ({ id }, name) => `${path.posix.dirname(id)}/${name}`;
  const files = cases.flatMap((item) =>
    Object.entries(item.files).map(([name, text]) => [pathOf(item, name), text]),
  );
  lint(linter, config, Object.fromEntries(files), flags.split(' '));
  const changed = cases.flatMap((item) => {
    const names = Object.keys(item.files);
    const fixed = names.map((name) => [name, project.read(`src/app/${pathOf(item, name)}`)]);
    const isSame = fixed.every(([name, text]) => text === item.files[name]);
    return isSame ? [] : [{ ...item, files: Object.fromEntries(fixed) }];
  });
  const outcomes = Object.entries(runCases('babel-plugin/esm', changed));
  return { changed, failures: Object.fromEntries(outcomes.filter(([, { failure }]) => failure)) };
}

const forms = { 'forms.tsx': read('__tests__/hosts/projects/linters/forms.tsx') };
const corpus = readCases().filter(({ error }) => !error);

test('the file with every form has no fault, and the programs at risk run', () => {
  fs.rmSync(project.path('src/app'), { recursive: true, force: true });
  project.write({ 'src/app/forms.tsx': forms['forms.tsx'] });
  expect(project.attempt('inject-macro', ['check', '-p', 'src'])).toMatchObject({
    output: '',
    status: 0,
  });
  const outcomes = runCases('babel-plugin/esm', atRisk);
  expect(outcomes).toEqual(Object.fromEntries(atRisk.map(({ id }) => [id, {}])));
});

describe.each([oxlint, biome, eslint])('$name', (linter) => {
  test('reports nothing on the file with every form, and still finds a true fault', () => {
    const files = { ...forms, 'fault.ts': 'const spare = 1;\nexport const used = 2;\n' };
    expect(lint(linter, linter.with, files)).toEqual([
      { file: 'src/app/fault.ts', line: 1, rule: expect.stringMatching(/unused-?var/i) },
    ]);
  });

  test('reports falsely on it without the step', () => {
    const rules = lint(linter, linter.without, forms).map(({ rule }) => rule);
    expect(rules).toEqual(expect.arrayContaining(linter.falseReports));
  });

  test.each(linter.fixes)('%s leaves the corpus working', (flags) => {
    const cases = [...corpus, ...atRisk].filter(({ id }) => !linter.brokenByHand?.test(id));
    const { changed, failures } = fixAndRun(linter, linter.with, flags, cases);
    expect(failures).toEqual({});
    expect(changed).not.toEqual([]);
  });

  test('its fixes break programs without the step', () => {
    const { failures } = fixAndRun(linter, linter.without, linter.fixes.at(-1), atRisk);
    const names = Object.keys(failures).map((id) => id.split('/')[1]);
    expect(names).toEqual(expect.arrayContaining(linter.breaks));
  });
});

describe('our rules in oxlint', () => {
  const linesOf = (reports) => reports.map(({ file, line, rule }) => `${file}:${line} ${rule}`);
  /** The marked reports of some rules, without their columns, which oxlint counts in bytes. */
  const expected = (pattern) =>
    Object.entries(marked)
      .flatMap(([name, text]) =>
        expectedIn(text).map((report) => `src/app/${name}:${report.replace(/:\d+/, '')}`),
      )
      .filter((report) => pattern.test(report));

  test('give the reports that they give in ESLint, with the config', () => {
    const reports = lint(oxlint, oxlint.with, marked).filter(
      ({ rule }) => !rule || rule.startsWith('inject/'),
    );
    expect(linesOf(reports).sort()).toEqual(expected(/ inject\//).sort());
  });

  test('show injected names to the rules of another JS plugin', () => {
    project.write({
      'core.js': `import { builtinRules } from 'eslint/use-at-your-own-risk';
        export default { meta: { name: 'core' }, rules: { 'no-undef': builtinRules.get('no-undef') } };`,
    });
    const config = {
      categories: { correctness: 'off' },
      jsPlugins: ['./core.js', 'inject.macro/eslint'],
      rules: { 'core/no-undef': 'error', 'inject/scopes': 'error' },
      settings: { inject: { globals: ['describe'] } },
    };
    const text = `import inject from 'inject.macro';
      export const f = inject({ a: 1 }, () => a);
      export const g = inject({ a: 1 }, () => b);
      export const h = inject(f, () => c);
      export const i = inject(f, () => describe);`;
    expect(linesOf(lint(oxlint, config, { 'a.js': text })).sort()).toEqual([
      'src/app/a.js:3 core/no-undef',
      'src/app/a.js:5 core/no-undef',
    ]);
  });

  test('run from a config that is a script', () => {
    project.write({
      'script.config.mjs': `import { defineConfig } from 'oxlint';
        import inject from 'inject.macro/oxlint' with { type: 'json' };
        export default defineConfig({ extends: [inject] });`,
    });
    const files = { 'a.js': "import inject from 'inject.macro';\ninject({ a: 1 }, () => {});" };
    expect(linesOf(lint(oxlint, {}, files, ['--config=script.config.mjs']))).toEqual([
      'src/app/a.js:2 inject/no-unused-names',
    ]);
  });
});

test('the type-checked step keeps the true reports of the rules that it filters', () => {
  const files = {
    'users.ts': `\uFEFFimport inject from 'inject.macro';
      import { provide } from 'inject.macro/runtime';
      const withUser = provide(() => ({ user: { name: 'Ada', tags: ['a'] } }));
      export const owner = inject.around(withUser, async () => user);
      export const sizes = inject.around(withUser, () => user.tags.map((tag) => tag.length));
      export const parsed = JSON.parse('1');
      export const idle = async () => 1;
      export async function outer() {
        const { user } = inject.around(withUser);
        return [async () => user, JSON.parse('1').error];
      }`,
    'main.ts': `import { sizes } from './users.js';
      export const first = sizes().at(0);
      export const last = JSON.parse('1');`,
  };
  const reports = lint(eslint, eslint.with, files).map(
    ({ file, line, rule }) => `${path.basename(file)}:${line} ${rule}`,
  );
  expect(reports).toEqual([
    'main.ts:3 no-unsafe-assignment',
    'users.ts:6 no-unsafe-assignment',
    'users.ts:7 require-await',
    'users.ts:10 no-unsafe-return',
    'users.ts:10 require-await',
    'users.ts:10 no-unsafe-member-access',
  ]);
});
