// `inject.macro/register` beside tools that read files themselves, check types or count lines.
import fs from 'node:fs';
import { Project } from '../../support/project.js';
import { nodeOf } from '../support/nodes.js';
import { copyInto } from '../support/projects.js';

const IMPORT = ['--import', 'inject.macro/register'];
const REQUIRE = ['--require', 'inject.macro/register'];
const TS_NODE = ['--require', 'ts-node/register'];
const UNCOMPILED = 'reached run time without being compiled';
const MACRO = "import inject from 'inject.macro';\n";

let project;
beforeAll(() => {
  project = copyInto(copyInto(new Project(), 'runtimes'), 'loaders');
  for (const name of ['macro.ts', 'plain.ts', 'main.ts']) {
    const text = project.read(`commonjs/${name}`).replace(/from '(\.\/.*)'/g, "from '$1.js'");
    project.write({ [`module/${name}`]: text });
  }
  project.install(
    ...['@playwright/test@1.66', 'jiti@2.7', 'jiti1@npm:jiti@1.21', 'ava@6.4', 'c8@12.0'],
    ...[
      'ts-node@10.9',
      '@isaacs/ts-node-temp-fork-for-pr-2009@10.9',
      'typescript@5.9',
      '@types/node@20.19',
    ],
    ...['@swc-node/register@1.12', '@swc/core@1.16', '@oxc-node/core@1.0'],
    ...['esbuild-register@3.6', 'esbuild@0.28', 'tsx@4.23'],
    ...['@babel/register@7', '@babel/core@7', '@babel/plugin-transform-modules-commonjs@7'],
  );
  fs.mkdirSync(project.path('temporary'));
});
afterAll(() => project?.remove());

function expectLinesAsByHand(report) {
  const records = report.split('end_of_record');
  const missed = (file) => records.find((each) => each.includes(file)).match(/^DA:\d+,0$/gm);
  expect(missed('by-hand.js')).toContain('DA:11,0');
  expect(missed('covered.js')).toEqual(missed('by-hand.js'));
}

describe.each([
  [process.version, () => process.execPath],
  ['24', () => nodeOf('24')],
])('Node %s', (version, binary) => {
  // The tools keep their caches in the temporary folder.
  const attempt = (args, options = []) =>
    project.attempt(binary(), ['--no-warnings', ...args], {
      env: { NODE_OPTIONS: options.join(' '), TMPDIR: project.path('temporary') },
    });

  function expectAsByHand(args, { hasLines = true } = {}) {
    const { stdout, stderr } = attempt(args);
    expect(stderr).toBe('');
    const { macro, byHand, read } = JSON.parse(stdout);
    expect([macro[0], byHand[0]]).toEqual(['3kg', '3kg']);
    if (hasLines) expect([macro[1], byHand[1]]).toEqual(['18', '18']);
    expect(read).toBe(project.read('commonjs/macro.ts').length);
  }

  test('Playwright Test runs ES modules, after a run that filled its cache', () => {
    const args = ['node_modules/@playwright/test/cli.js', 'test', 'forms.spec'];
    expect(attempt(args).output).toContain(UNCOMPILED);
    expect(attempt(args, IMPORT).output).toContain('2 passed');
  });

  test('jiti runs as a command, after a run that filled its cache', () => {
    const args = ['node_modules/jiti/lib/jiti-cli.mjs', 'commonjs/main.ts'];
    expect(attempt(args).output).toContain(UNCOMPILED);
    expectAsByHand([...IMPORT, ...args]);
  });

  test('jiti 1 runs after a run that filled its cache', () => {
    const args = ['node_modules/jiti1/bin/jiti.js', 'commonjs/main.ts'];
    expect(attempt(args).output).toContain(UNCOMPILED);
    expectAsByHand([...IMPORT, ...args], { hasLines: false });
  });

  test('createJiti follows the options, and a file reads itself as written', () => {
    project.write({
      'where.ts': `${MACRO}Object.assign(globalThis, { where: 'global' });
        const own: string = require('node:fs').readFileSync(__filename, 'utf8');
        console.log(inject(Object({ where: 'scope' }), () => where)(), own.length);`,
    });
    const run = (options) => attempt(['create-jiti.mjs', './where.ts', options]).output;
    const { length } = project.read('where.ts');
    expect(['{}', '{ "globals": ["where"] }'].map(run)).toEqual([
      `scope ${length}\n`,
      `global ${length}\n`,
    ]);
  });

  test.each([
    [[...IMPORT, '--import', 'jiti/register']],
    [['--import', 'jiti/register', ...IMPORT]],
  ])('runs %j', (flags) => expectAsByHand([...flags, 'module/main.ts']));

  test.each(version === '24' ? ['register', 'registerHooks'] : ['register'])(
    'comes before a later hook of module.%s that reads for itself',
    (method) => {
      expect(attempt([...IMPORT, 'hooks/main.mjs', method]).output).toBe(
        `${JSON.stringify(['3 EUR', project.read('module/covered.js')])}\n`,
      );
    },
  );

  test('a file that is imported as code and as text at once gives its text as written', () => {
    const flags = [...IMPORT, '--loader', './hooks/slow-text.mjs'];
    expect(attempt([...flags, 'hooks/both.mjs']).stdout).toBe(project.read('module/covered.js'));
  });

  test("tsx's tsImport loads CommonJS", () => {
    project.write({
      'ts-import.mjs': `import { tsImport } from 'tsx/esm/api';
        for (const name of ['plain', 'macro'])
          console.log((await tsImport(\`./commonjs/\${name}.ts\`, import.meta.url)).label(3));`,
    });
    expect(attempt([...IMPORT, 'ts-import.mjs']).output).toBe('3kg\n3kg\n');
  });

  test('the functions that it wraps look the same, and hooks may come and go', () => {
    project.write({
      'wrapped.mjs': `import fs from 'node:fs';
        import module from 'node:module';
        const all = [fs.readFileSync, module.register, module.registerHooks];
        console.log(all.map((each) => [each?.name, each?.length]));
        for (let count = 0; count < 10_000; count++) module.registerHooks?.({}).deregister();
        console.log((await import(process.argv[2])).convert(1));`,
    });
    expect(attempt([...IMPORT, 'wrapped.mjs', './module/covered.js']).output).toBe(
      attempt(['wrapped.mjs', './module/by-hand.js']).output,
    );
  });

  test('runs with frozen intrinsics', () => {
    project.write({
      'frozen.cjs': `const { length } = require('node:fs').readFileSync('module/covered.js', 'utf8');
        require('./convert.mjs');
        console.log(length);`,
    });
    expect(attempt(['--frozen-intrinsics', ...IMPORT, 'frozen.cjs']).output).toBe(
      `3 EUR 3 EUR\n${project.read('module/covered.js').length}\n`,
    );
  });

  test('ts-node runs strict code', () => {
    const command = version === '24' ? [...TS_NODE, ...IMPORT] : [...REQUIRE, ...TS_NODE];
    expectAsByHand([...command, 'commonjs/main.ts']);
    // Its stack traces are not mapped by hand either.
    expectAsByHand([...IMPORT, '--loader', 'ts-node/esm', 'module/main.ts'], { hasLines: false });
  });

  if (version === '24') {
    test('AVA runs', () => {
      const args = ['node_modules/ava/entrypoints/cli.mjs', 'ava.mjs'];
      expect(attempt(args, IMPORT).output).toContain('1 test passed');
    });

    test.each([
      [[...IMPORT, '--import', '@oxc-node/core/register', 'module/main.ts']],
      [[...REQUIRE, '--require', '@swc-node/register', 'commonjs/main.ts']],
      [[...REQUIRE, '--require', 'esbuild-register', 'commonjs/main.ts']],
    ])('runs %j', (args) => expectAsByHand(args));

    test('@babel/register runs with the Babel plugin', () => {
      const plugins = ['inject.macro/babel', '@babel/plugin-transform-modules-commonjs'];
      project.write({
        'babel/package.json': '{ "type": "commonjs" }',
        'babel/covered.js': project.read('module/covered.js'),
        'babel/by-hand.js': project.read('module/by-hand.js'),
        'babel/main.js': project.read('convert.mjs').replaceAll('./module/', './'),
        'babel.config.json': JSON.stringify({ plugins }),
      });
      expect(attempt(['--require', '@babel/register', 'babel/main.js']).output).toBe(
        '3 EUR 3 EUR\n',
      );
    });

    // Node 20 always follows the map.
    test('node --test counts the lines of a file that has a source map of its own', () => {
      const map = btoa(
        '{ "version": 3, "sources": ["first.ts"], "names": [], "mappings": "AAAA" }',
      );
      for (const name of ['covered.js', 'by-hand.js']) {
        const comment = `//# sourceMappingURL=data:application/json;base64,${map}`;
        project.write({ [`module/mapped/${name}`]: project.read(`module/${name}`) + comment });
      }
      project.write({
        'mapped.mjs': project.read('convert.mjs').replaceAll('module', '$&/mapped'),
      });
      const flags = ['--test', '--experimental-test-coverage', '--test-reporter=lcov'];
      expectLinesAsByHand(attempt([...IMPORT, ...flags, 'mapped.mjs']).stdout);
    });

    test("tap's fork of ts-node knows injected names", () => {
      const fork = ['--require', '@isaacs/ts-node-temp-fork-for-pr-2009/register'];
      expectAsByHand([...REQUIRE, ...fork, 'commonjs/main.ts']);
    });

    test.each(['ts-node/register/transpile-only', '@swc-node/register', 'esbuild-register'])(
      'c8 counts no more lines than a file has, beside %s',
      (loader) => {
        const c8 = ['node_modules/c8/bin/c8.js', '-r', 'lcovonly', '-o', 'typed', binary()];
        attempt([...c8, ...REQUIRE, '--require', loader, 'commonjs/main.ts']);
        const records = project.read('typed/lcov.info').split('end_of_record');
        expect(records.find((each) => each.includes('macro.ts'))).toContain('LF:19\n');
      },
    );

    test.each([
      { compilerOptions: { noEmitOnError: true } },
      {
        compilerOptions: { module: 'esnext', moduleResolution: 'node' },
        'ts-node': { moduleTypes: { '**/*.ts': 'cjs' } },
      },
    ])('ts-node runs with %j', (settings) => {
      project.write({ 'tsconfig.other.json': { extends: './tsconfig.json', ...settings } });
      const command = ['node_modules/ts-node/dist/bin.js', '-P', 'tsconfig.other.json'];
      expectAsByHand([...REQUIRE, ...command, 'commonjs/main.ts']);
    });

    test('ts-node follows a later call of register', () => {
      project.write({
        'commonjs/setup.ts': `import { register } from 'inject.macro/node';
          register({ overridable: true });`,
        'commonjs/faked.ts': `import { override } from 'inject.macro/testing';
          import { label } from './macro';
          override(label, { unit: 'lb' });
          console.log(label(3));`,
      });
      const flags = [...REQUIRE, ...TS_NODE, '--require', './commonjs/setup.ts'];
      expect(attempt([...flags, 'commonjs/faked.ts']).output).toBe('3lb\n');
    });

    test('ts-node reports a type error as by hand', () => {
      const report = (name) => {
        const text = project.read(`commonjs/${name}.ts`).replace('amount * rate', 'rate.length');
        project.write({ 'commonjs/wrong.ts': text });
        const args = [...REQUIRE, 'node_modules/ts-node/dist/bin.js', 'commonjs/wrong.ts'];
        return attempt(args).stderr.match(/^.*error TS.*$/gm);
      };
      const byHand = report('plain');
      expect(byHand).toEqual([expect.stringContaining('wrong.ts(12,23): error TS2339')]);
      expect(report('macro')).toEqual(byHand);
    });
  }

  test.each(['terminate', 'unref', 'SIGTERM'])('c8 counts the lines as by hand after %s', (end) => {
    const c8 = ['node_modules/c8/bin/c8.js', '-r', 'lcovonly', '-o', end];
    expect(attempt([...c8, binary(), ...IMPORT, 'endings/main.mjs', end]).output).toBe('');
    expectLinesAsByHand(project.read(`${end}/lcov.info`));
  });

  test('node --test counts the lines of a terminated worker as by hand', () => {
    project.write({
      'ends.mjs': "process.argv[2] = 'terminate'; await import('./endings/main.mjs');",
    });
    const flags = ['--test', '--experimental-test-coverage', '--test-reporter=lcov'];
    expectLinesAsByHand(attempt([...IMPORT, ...flags, 'ends.mjs']).stdout);
  });

  test('a child in another folder takes the full address', () => {
    expect(attempt([...IMPORT, 'fork.mjs']).output).toBe('3 EUR 3 EUR\n');
    expect(attempt(['fork.mjs'], IMPORT).output).toBe('3 EUR 3 EUR\n');
  });

  test('files reach Node and the program as they are', () => {
    const latin = Buffer.from("// 'inject.macro' \xE9\nmodule.exports = 'latin';", 'latin1');
    project.write({
      'bytes/named.mjs': "\uFEFF#!/usr/bin/env node\nexport default 'inject.macro';",
      'bytes/macro.mjs': `\uFEFF${MACRO}export default inject({ a: 'macro' }, () => a)();`,
      'bytes/latin.cjs': latin,
      'bytes/empty.cjs': '',
      'bytes/data.json': '\uFEFF["inject.macro"]',
      'bytes/command': `#!/usr/bin/env node
        const read = (name) => require('node:fs').readFileSync(require.resolve(name), 'hex');
        const names = ['./named.mjs', './macro.mjs', './latin.cjs', './empty.cjs'];
        Promise.all(names.map((name) => import(name))).then((all) => console.log(JSON.stringify(
          [...all.map((each) => each.default), require('./data.json'), ...names.map(read)])));`,
    });
    const hex = (name) => fs.readFileSync(project.path('bytes', name), 'hex');
    expect(attempt([...IMPORT, 'bytes/command']).output.trim()).toBe(
      JSON.stringify([
        ...['inject.macro', 'macro', 'latin', {}, ['inject.macro']],
        ...['named.mjs', 'macro.mjs', 'latin.cjs', 'empty.cjs'].map(hex),
      ]),
    );
  });

  test('an error names no step that is taken, or cannot be', () => {
    const use = "require('inject.macro')({}, () => {});";
    const worker =
      "Object.defineProperty(globalThis, 'navigator', { value: { userAgent: 'Cloudflare-Workers' } });";
    project.write({ 'early.cjs': use });
    const advice = (...args) => attempt(args).stderr.match(/being compiled\. (.*) If a build/)?.[1];
    expect(advice(...IMPORT, '-e', use)).toMatch(/^inject.macro\/register is loaded, but.*--eval/);
    expect(advice('-e', worker + use)).toBe('For a Cloudflare Worker, see Wrangler in the manual.');

    project.write({ 'late.mjs': "import 'inject.macro/register'; import './convert.mjs';" });
    expect(advice('late.mjs')).toMatch(/too late for the imports beside it.*"--import"/);
    expect(advice(...IMPORT, '-e', use)).not.toContain('"--import"');
    expect(advice('convert.mjs')).toMatch(/^Under Node, pass "--import /);
    const tsNode = ['node_modules/ts-node/dist/bin.js', '-T', 'commonjs/main.ts'];
    expect(advice(...tsNode)).toMatch(/^Under Node, pass "--require /);
    expectAsByHand([...REQUIRE, ...tsNode]);

    const early = ['--require', './early.cjs', '-e', '0'];
    expect(advice(...IMPORT, ...early)).toMatch(
      /^This file ran before .* with "--require"\. It never/,
    );
    expect(attempt([...REQUIRE, ...early]).output).toBe('');

    const { stderr } = attempt([...IMPORT, '--import', './greedy/register.mjs', 'convert.mjs']);
    expect(stderr).toMatch(/another loader compiled .* cannot reach/);
  });
});

test('Playwright Test runs on a Node whose registerHooks we cannot use', () => {
  const args = ['node_modules/@playwright/test/cli.js', 'test', 'forms.spec'];
  const env = { NODE_OPTIONS: IMPORT.join(' '), TMPDIR: project.path('temporary') };
  const { output } = project.attempt(nodeOf('22.18'), args, { env });
  expect(output).toContain('2 passed');
});

test("a program's own registerHooks does no harm on that Node", () => {
  project.write({
    'own-hook.mjs': `import { registerHooks } from 'node:module';
      registerHooks({ resolve: (name, context, next) => next(name, context) });
      console.log((await import('./plain.cjs')).default);
      await import('./convert.mjs');`,
    'plain.cjs': "module.exports = 'plain';",
  });
  const node = nodeOf('22.18');
  expect(project.run(node, [...IMPORT, 'own-hook.mjs'])).toBe('plain\n3 EUR 3 EUR\n');
});
