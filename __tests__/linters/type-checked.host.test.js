// typescript-eslint's type-checked presets report the same on injected names as on variables.
import path from 'node:path';
import { linterTools } from '../hosts/support/tools.js';
import { Project } from '../support/project.js';

const SCOPE = `export class Store { size = 1; find(id: number) { return Promise.resolve(id); } }
  export const scope = {
    err: new Error('a'), errors: [new Error('b')], count: 1, text: 'a', flag: Date.now() > 0,
    pending: Promise.resolve(1), store: new Store(), onError: (error: unknown) => String(error),
    stream: (async function* () { yield await Promise.resolve(1); })(), tick: () => 1,
  };`;
const NAMES = 'err, errors, count, text, flag, pending, store, onError, stream, tick';

const HANDLED = 'Promise.resolve(1).catch(onError)';

/** Each with the rule that rightly reports it, if one does. */
const TARGETS = [
  ['() => Promise.reject(err)'],
  ['() => new Promise((_, reject) => { errors.forEach((each) => { reject(each); }); })'],
  ['() => Promise.reject(text.length > count)', 'prefer-promise-reject-errors'],
  ['() => { throw err; }'],
  ['() => { throw `${text}!`; }', 'only-throw-error'],
  ['async () => pending'],
  ['() => ({ async find() { return store.find(1); }, load: async () => pending })'],
  ['async function* () { yield* stream; }'],
  ['async () => [() => pending]', 'require-await'],
  ['() => { Promise.resolve(1).catch(onError).finally(tick); }'],
  ['() => { Promise.resolve(1).then(undefined, onError); }'],
  ['() => { Promise.resolve(1).then(onError); }', 'no-floating-promises'],
  ['() => { Promise.resolve(count); }', 'no-floating-promises'],
  ['() => setTimeout(tick, count)'],
  ['() => setTimeout(`${text}()`, count)', 'no-implied-eval'],
  ['() => (flag ? -count : count + store.size)'],
  ['() => errors.map((each) => { const { message } = each; return message ? 1 : count; })'],
  ['() => [errors].map(([first]) => Promise.reject(first))'],
  ['() => Promise.resolve(err).then((each) => Promise.reject(each))'],
  ['() => Promise.reject(JSON.parse(text))', 'prefer-promise-reject-errors'],
  ['() => { if (JSON.parse(text)) tick(); }', 'strict-boolean-expressions'],
  [`() => { flag ? ${HANDLED} : Promise.reject(err); }`, 'no-floating-promises'],
  [`() => { [${HANDLED}, Promise.resolve(2)]; }`, 'no-floating-promises'],
  [`() => { ${HANDLED}, Promise.resolve(2).catch(undefined); }`, 'no-floating-promises'],
  [`() => { flag ? ${HANDLED} : Promise.resolve(2).catch(String); }`],
  [`() => { flag ? ${HANDLED} : void Promise.resolve(2); }`],
  [`() => { count > 0 && ${HANDLED}; }`],
  ['() => pending.then(flag ? (each) => (each.toFixed() ? count : 0) : undefined)'],
  ['() => Promise.reject(missing)', 'prefer-promise-reject-errors'],
];
const TYPED = [
  ['() => { const copy: typeof store | null = flag ? store : null; return copy; }'],
  ['<T,>(value: T) => [value, count]'],
  ['<T,>(value: T): string => text + String(value)', 'no-unnecessary-type-parameters'],
  ['<T,>(value: T) => { onError(value); return count; }', 'no-unnecessary-type-parameters'],
  ['<T,>({ value }: { value: T }) => { const both = [value, count]; return both; }'],
  ['() => Promise.reject(flag ? JSON.parse(text) : 1)', 'prefer-promise-reject-errors'],
  [
    `(maybe: () => Promise<number> | number) => { flag ? ${HANDLED} : maybe(); }`,
    'no-floating-promises',
  ],
  ['() => JSON.parse(text) as Error', 'no-unsafe-type-assertion'],
  ['() => errors.map((each) => each as Error | undefined)'],
];

const configWith = (preset, ...more) => `import inject from 'inject.macro/eslint';
  import injectTypeChecked from 'inject.macro/eslint/type-checked';
  import tseslint from 'typescript-eslint';
  export default [
    ...tseslint.configs.${preset},
    { languageOptions: { parserOptions: { projectService: true } } },
    ...${JSON.stringify(more)},
    inject,
    injectTypeChecked,
  ];`;

function fileOf(start, targets, wrap) {
  const lines = targets.map(([code], index) => `export const f${index} = ${wrap(code)};`);
  const imports = "import { scope } from './scope.js'; import { missing } from './missing.js';";
  return [`${imports} ${start}`, ...lines].join('\n');
}

const FILES = { ts: [...TARGETS, ...TYPED], jsx: TARGETS };

describe.each([9, 10])('ESLint %i', (major) => {
  let project;
  beforeAll(() => {
    const compilerOptions = {
      strict: true,
      module: 'nodenext',
      jsx: 'preserve',
      allowJs: true,
      types: [],
    };
    project = new Project({
      'package.json': { type: 'module' },
      'src/tsconfig.json': { compilerOptions },
      'src/scope.ts': SCOPE,
      // The type that is inferred for a target reaches other files.
      'src/caller.ts': `import { f0 } from './results.js';\nexport const fail = () => Promise.reject(f0());`,
      'src/broken.ts': `import { missing } from './missing.js';
        export const fail = () => Promise.reject(missing.error);
        export const load = async () => { const { value } = missing; return value; };`,
      'src/results.ts': fileOf(
        "import inject from 'inject.macro';",
        [['() => err']],
        (code) => `inject(scope, ${code})`,
      ),
    }).share(...linterTools(major));
    for (const [extension, targets] of Object.entries(FILES)) {
      project.write({
        [`src/hand-${extension}.${extension}`]: fileOf(
          `export const { ${NAMES} } = scope;`,
          targets,
          String,
        ),
        [`src/macro-${extension}.${extension}`]: fileOf(
          "import inject from 'inject.macro';",
          targets,
          (code) => `inject(scope, ${code})`,
        ),
      });
    }
  });
  afterAll(() => project.remove());

  function lint(config) {
    project.write({ 'eslint.config.mjs': config });
    const results = JSON.parse(project.attempt('eslint', ['--format=json', 'src']).stdout);
    return Object.fromEntries(
      results.map(({ filePath, messages }) => [
        path.parse(filePath).name,
        messages.map(({ line, ruleId }) => `${line} ${ruleId}`),
      ]),
    );
  }

  // The strict preset has all the rules of the recommended one.
  test('reports as by hand, in TypeScript and in JSX', () => {
    const rules = {
      '@typescript-eslint/no-unsafe-type-assertion': 'error',
      '@typescript-eslint/no-unused-expressions': 'off',
      '@typescript-eslint/strict-boolean-expressions': 'error',
      '@typescript-eslint/only-throw-error': ['error', { allowThrowingAny: false }],
    };
    const reports = lint(configWith('strictTypeChecked', { files: ['**/*.jsx'] }, { rules }));
    for (const [extension, targets] of Object.entries(FILES)) {
      const expected = targets.flatMap(([, rule], index) =>
        rule ? `${index + 2} @typescript-eslint/${rule}` : [],
      );
      expect(reports[`hand-${extension}`]).toEqual(expected);
      expect(reports[`macro-${extension}`]).toEqual(expected);
    }
    expect(reports.caller).toEqual([]);
    expect(reports.broken).toEqual([
      '2 @typescript-eslint/prefer-promise-reject-errors',
      '3 @typescript-eslint/require-await',
    ]);
  });

  test('does not make ESLint lint JSX', () => {
    const names = Object.keys(lint(configWith('recommended').replace('true', 'false')));
    expect(names.filter((name) => name.startsWith('macro'))).toEqual(['macro-ts']);
  });
});
