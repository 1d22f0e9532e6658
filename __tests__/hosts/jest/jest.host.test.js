import fs from 'node:fs';
import path from 'node:path';
import { Project, root } from '../../support/project.js';
import { checkJest, JEST_BASE } from '../support/jest.js';
import { copyInto, installExample } from '../support/projects.js';
import { JEST_TOOLS } from '../support/tools.js';

const ESM = { env: { NODE_OPTIONS: '--experimental-vm-modules' } };

let project;
beforeAll(() => {
  project = copyInto(new Project(), path.join(root, 'examples/babel-jest'));
  installExample(project, ...JEST_TOOLS);
});
afterAll(() => project?.remove());

describe('the Babel example', () => {
  test('passes its tests', () => {
    expect(project.attempt('npm', ['test']).output).toMatch(/Tests: +2 passed, 2 total/);
  });

  test('builds and runs, with no trace of override', () => {
    expect(project.run('npm', ['start'])).toContain('total: 2 x tea\n9.00 EUR\n');
    expect(project.read('dist/prices.js')).not.toContain('inject.macro');
  });
});

describe('override, coverage, stack traces and jest.mock work', () => {
  beforeAll(() => copyInto(project, 'jest'));

  const configWith = (transformer) =>
    `{ ...${JEST_BASE}, transform: ${JSON.stringify({ '\\.ts$': transformer })} }`;
  const options = { overridable: true };
  const presets = [
    ['@babel/preset-env', { targets: { node: 'current' } }],
    '@babel/preset-typescript',
  ];
  const babel = (config) => ['babel-jest', { configFile: false, presets, ...config }];
  const swc = (experimental) => [
    '@swc/jest',
    { jsc: { parser: { syntax: 'typescript' }, experimental } },
  ];
  const plugins = [['inject.macro/swc-plugin', options]];

  test.each(
    Object.entries({
      'babel-jest and babel-plugin-macros': babel({ plugins: [['macros', { inject: options }]] }),
      'babel-jest and inject.macro/babel': babel({ plugins: [['inject.macro/babel', options]] }),
      'babel-jest and babel-plugin-macros in a preset': babel({
        presets: ['./preset.js', ...presets],
      }),
      '@swc/jest and the plugin': swc({ plugins }),
      '@swc/jest and the plugin, run first': swc({ plugins, runPluginFirst: true }),
    }),
  )('with %s', (_, transformer) => {
    checkJest(project, `module.exports = ${configWith(transformer)};`);
  });

  const tsJest = ['ts-jest', { diagnostics: false, tsconfig: { target: 'es2022', types: [] } }];

  test.each([swc(), babel(), tsJest])('with %s and withInjectJest', (...transformer) => {
    const config = `withInjectJest(${configWith(transformer.slice(0, 2))}, { overridable: true })`;
    checkJest(
      project,
      `const { withInjectJest } = require('inject.macro/next'); module.exports = ${config};`,
    );
  });
});

describe.each(['babel', 'v8'])('with hoisted mocks and %s coverage', (provider) => {
  const presets = [['@babel/preset-env', { targets: { node: 'current' } }]];
  const babel = (...plugins) => ['babel-jest', { configFile: false, presets, plugins }];
  const swc = (...plugins) => [
    '@swc/jest',
    { jsc: { experimental: { plugins, runPluginFirst: true } } },
  ];
  const ROUTES = {
    macros: babel('macros'),
    babel: babel('inject.macro/babel'),
    swc: swc(['inject.macro/swc-plugin', {}]),
    'wrapped-babel': babel(),
    'wrapped-swc': swc(),
  };
  let report;

  beforeAll(() => {
    const projects = Object.entries(ROUTES).map(([name, transformer]) => {
      const from = path.join(__dirname, '../projects/jest-hoisting');
      fs.cpSync(from, project.path('hoisting', name), { recursive: true });
      // With no macro too, each takes ways of naming `jest` that the other does not.
      const own = name.endsWith('swc') ? 'swc' : 'babel';
      const config = JSON.stringify({
        rootDir: `<rootDir>/${name}`,
        testMatch: [provider === 'v8' ? '**/branches.spec.js' : `**/*.{spec,${own}}.*js`],
        transform: { '\\.m?js$': transformer },
        cacheDirectory: project.path('.cache'),
      });
      return name.startsWith('wrapped')
        ? `require('inject.macro/jest').withInjectJest(${config})`
        : config;
    });
    project.write({ 'hoisting/jest.config.js': `module.exports = { projects: [${projects}] };` });
    const flags = ['--coverage', '--coverageReporters=json', `--coverageProvider=${provider}`];
    const args = ['--config', 'hoisting/jest.config.js', '--json', '--runInBand', ...flags];
    report = JSON.parse(project.attempt('jest', args, ESM).stdout);
  });

  test.each(Object.keys(ROUTES))('%s passes, and covers every branch', (name) => {
    const folder = project.path('hoisting', name) + path.sep;
    const results = report.testResults.filter((each) => each.name.startsWith(folder));
    expect(results.map(({ message }) => message).join('')).toBe('');
    expect(results).toHaveLength(provider === 'v8' ? 1 : name.endsWith('swc') ? 4 : 5);
    const { b: branches, s: statements, f: functions } = report.coverageMap[`${folder}branches.js`];
    expect(Object.values(branches)).not.toEqual([]);
    expect([branches, statements, functions].flatMap(Object.values).flat()).not.toContain(0);
  });
});

describe('withInjectJest', () => {
  const USE = `test('expands', () => expect(inject({ a: 1 }, () => a)()).toBe(1));`;
  const SPEC = `const inject = require('inject.macro');\n${USE}`;
  const wrapped = (config, options = '{}') =>
    `module.exports = require('inject.macro/jest').withInjectJest(${config}, ${options});`;

  /** Runs Jest from the project's root on a folder of its own, which holds the config. */
  function runIn(name, files, { flags = [], ...options } = {}) {
    const all = { 'package.json': { name }, ...files };
    project.write(
      Object.fromEntries(Object.entries(all).map(([f, text]) => [`${name}/${f}`, text])),
    );
    const config = `${name}/${Object.keys(files)[0]}`;
    const cache = `--cacheDirectory=${project.path('.cache')}`;
    return project.attempt('jest', ['--config', config, '--runInBand', cache, ...flags], options)
      .output;
  }
  const passed = (count) => new RegExp(`Tests: +${count} passed, ${count} total`);

  // It proves that it ran, and that the macro was gone by then.
  const STAMP = `process: (code, file, { transformerConfig }) => ({
    code: code.replace('STAMP', JSON.stringify(transformerConfig.stamp + /inject\\(/.test(code))),
  })`;
  const STAMPED = `${SPEC}\ntest('stamps', () => expect(STAMP).toBe('macro: false'));`;
  const stamping = (file) => `{ '\\\\.js$': ['${file}', { stamp: 'macro: ' }] }`;

  test('takes projects of each kind, with presets and transformers of each kind', () => {
    const output = runIn('kinds', {
      'jest.config.js': wrapped(`async () => ({ projects: [
        { rootDir: '<rootDir>/default' },
        { rootDir: '<rootDir>/none', transform: {} },
        { rootDir: 'kinds/esm', transform: ${stamping('<rootDir>/stamp.mjs')} },
        { rootDir: '<rootDir>/preset', preset: './preset.mjs', transform: { '\\\\.ts$': 'babel-jest' } },
        { rootDir: '<rootDir>/resolver', resolver: '<rootDir>/resolve.cjs', transform: ${stamping('alias')} },
        '<rootDir>/packages/*',
      ] })`),
      'default/a.test.js': `import inject from 'inject.macro';\n${USE}`,
      'default/babel.config.json': { presets: ['@babel/preset-env'] },
      'none/a.test.js': SPEC,
      'esm/stamp.mjs': `await null; export default { createTransformer: async () => ({ ${STAMP} }) };`,
      'esm/a.test.js': STAMPED,
      'preset/stamp.cjs': `module.exports = { ${STAMP} };`,
      'preset/preset.mjs': `await null; export default { transform: ${stamping('./stamp.cjs')} };`,
      'preset/a.test.js': STAMPED,
      'resolver/stamp.cjs': `module.exports = { ${STAMP} };`,
      'resolver/resolve.cjs': `module.exports = (name, options) =>
        name === 'alias' ? __dirname + '/stamp.cjs' : options.defaultResolver(name, options);`,
      'resolver/a.test.js': STAMPED,
      'packages/plain/package.json': { name: 'plain', jest: {} },
      'packages/plain/a.test.js': SPEC,
      'packages/own/jest.config.js': wrapped('Promise.resolve({})', `{ globals: ['expect'] }`),
      'packages/own/a.test.js': `const inject = require('inject.macro');
        test('has its own options', inject(Object({ a: 1 }), () => expect(a).toBe(1)));`,
    });
    expect(output).toMatch(passed(10));
  });

  test('takes native ES modules with no transform, and maps their stack under coverage', () => {
    const files = {
      'jest.config.mjs': `import { withInjectJest } from 'inject.macro/jest';
        export default withInjectJest({ transform: {}, testMatch: ['**/*.test.mjs'] });`,
      'fail.mjs': `export function fail() {\n\n\n  return new Error().stack;\n}`,
      'a.test.mjs': `import inject from 'inject.macro';
        import { fail } from './fail.mjs';
        ${USE}
        test('maps', () => expect(fail()).toContain('fail.mjs:4:'));`,
    };
    expect(runIn('native', files, { ...ESM, flags: ['--coverage'] })).toMatch(passed(2));
  });

  test.each([
    ["{ preset: 'absent' }", 'Preset absent not found'],
    ["{ transform: { x: 'absent' } }", 'Module absent in the transform option was not found'],
    ["{ transform: { x: './empty.js' } }", /empty\.js.* must export a `process`/],
    ["{ transform: 'babel-jest' }", /Option "transform" must be of type/],
    ["{ projects: ['<rootDir>/absent'] }", "Can't find a root directory"],
    ["{ projects: ['<rootDir>/p', '<rootDir>/p/package.json'] }", 'Two projects resolved'],
  ])('leaves %s to be refused', (config, message) => {
    const files = {
      'jest.config.js': wrapped(config),
      'empty.js': '',
      'p/package.json': {},
      'a.test.js': SPEC,
    };
    expect(runIn('refused', files)).toMatch(message);
  });

  test('gives advice for a skipped package that names only the next step', () => {
    const advice = (config) =>
      runIn('skipped', {
        'jest.config.js': config,
        'node_modules/raw/index.js': "module.exports = require('inject.macro')({ a: 1 }, () => a);",
        'a.test.js': "test('runs', () => expect(require('raw')()).toBe(1));",
      });
    expect(advice('module.exports = { transform: {} };')).toContain('Under Jest, wrap its config');
    const second = advice(wrapped('{ transform: {} }'));
    expect(second).toMatch(/being compiled\. Jest did not .* transformIgnorePatterns/);
    expect(second).not.toContain('withInjectJest');
    expect(advice(wrapped('{ transform: {}, transformIgnorePatterns: [] }'))).toMatch(passed(1));
  });

  test('gives a process that a test starts the advice for Node', () => {
    const output = runIn('child', {
      'jest.config.js': wrapped('{ transform: {} }'),
      'child.js': "require('inject.macro')({}, () => {});",
      'a.test.js': `test('starts', () => {
        const args = [require.resolve('./child.js')];
        const { stderr } = require('child_process').spawnSync('node', args, { env: process.env });
        expect(String(stderr)).toContain('Under Node, pass');
      });`,
    });
    expect(output).toMatch(passed(1));
  });

  test('says that overridable is on, before the code under test is loaded', () => {
    const output = runIn('early', {
      'jest.config.js': wrapped('{ transform: {} }', '{ overridable: true }'),
      'app.js': `const inject = require('inject.macro');
        module.exports = inject({ format: JSON }, () => format);`,
      'a.test.js': `const { override } = require('inject.macro/testing');
        test('fakes', () => expect(override.value(JSON, 1, () => require('./app.js')())).toBe(1));`,
    });
    expect(output).toMatch(passed(1));
  });

  test('notices a change of options with a warm cache', () => {
    const spec = `${SPEC}
      const { override } = require('inject.macro/testing');
      const get = inject({ a: 1 }, () => a);
      test('overrides', () => expect(override(get, { a: 2 }, get)).toBe(2));`;
    // A key that knows nothing of the config.
    const keyed = `module.exports = { process: (code) => ({ code }), getCacheKey: (code) => code };`;
    const config = `{ transform: { '\\\\.js$': './keyed.cjs' } }`;
    const run = (options) =>
      runIn('warm', {
        'jest.config.js': wrapped(config, options),
        'keyed.cjs': keyed,
        'a.test.js': spec,
      });
    expect(run('{}')).toMatch(/Tests: +1 failed, 1 passed/);
    expect(run('{ overridable: true }')).toMatch(passed(2));
  });

  describe('with ts-jest', () => {
    const tsconfig = (options) => ({
      compilerOptions: {
        strict: true,
        target: 'es2022',
        lib: ['es2022'],
        types: [],
        skipLibCheck: true,
        ...options,
      },
    });
    const ESM_PRESET = "require('ts-jest').createDefaultEsmPreset()";
    const FILES = {
      'price.ts': `import inject from 'inject.macro';

        const withRate = (run: (scope: { rate: number }) => number) => run({ rate: 2 });
        export const label = inject({ unit: 'kg' }, (amount: number) => amount + unit);
        export function price(amount: number) {
          const { rate } = inject.around(withRate);
          if (amount < 0)
            throw new Error('negative');
          return amount * rate;
        }`,
      'a.test.ts': `import { expect, test } from '@jest/globals';
        import { label, price } from './price';
        test('expands', () => expect([label(1).length, price(2)]).toEqual([3, 4]));
        test('maps', () => {
          const stack = expect.stringContaining('price.ts:8:19');
          expect(() => price(-1)).toThrow(expect.objectContaining({ stack }));
        });`,
    };

    test('checks injected names by their types, and reports a mistake at its place', () => {
      const output = runIn('checked', {
        'jest.config.js': wrapped("{ preset: 'ts-jest' }"),
        'tsconfig.json': tsconfig({ module: 'commonjs', moduleResolution: 'bundler' }),
        ...FILES,
        'wrong.test.ts': `import inject from 'inject.macro';\ninject({ unit: 'kg' }, () => unit.toFixed());`,
      });
      expect(output).toMatch(passed(2));
      expect(output).toMatch(/Test Suites: +1 failed, 1 passed/);
      // eslint-disable-next-line no-control-regex -- ts-jest colours it whatever the terminal
      expect(output.replace(/\x1b\[\d+m/g, '')).toMatch(
        /wrong\.test\.ts:2:35 - error TS2551: Property 'toFixed'.*\s+2 inject\({ unit/,
      );
    });

    test.each([
      [
        'CommonJS',
        "{ transform: { '\\\\.ts$': 'ts-jest' } }",
        { module: 'commonjs', isolatedModules: true },
        {},
      ],
      [
        'CommonJS',
        "{ preset: 'ts-jest' }",
        { module: 'commonjs', moduleResolution: 'bundler', noEmitOnError: true },
        {},
      ],
      ['ES modules', ESM_PRESET, { module: 'esnext', isolatedModules: true }, ESM],
      ['ES modules', ESM_PRESET, { module: 'esnext', moduleResolution: 'bundler' }, ESM],
    ])('compiles %s with %s and %j', (_, config, settings, options) => {
      const files = {
        'jest.config.js': wrapped(config),
        'tsconfig.json': tsconfig(settings),
        ...FILES,
      };
      expect(runIn('compiled', files, options)).toMatch(passed(2));
    });
  });
});

test('withInject says that Next.js is missing', () => {
  const { stderr } = project.attempt('node', ['-e', "require('inject.macro/next').withInject({})"]);
  expect(stderr).toContain('withInject needs the package "next"');
});
