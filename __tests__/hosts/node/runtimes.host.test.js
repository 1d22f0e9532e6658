// The routes that need no build step, in real releases of Node, Bun and Deno.
import fs from 'node:fs';
import { Project } from '../../support/project.js';
import { nodeOf } from '../support/nodes.js';
import { copyInto, markedLines } from '../support/projects.js';
import { SHARING_RESULTS } from '../support/sharing.js';

const REGISTER = ['--import', 'inject.macro/register'];
const OVERRIDABLE = ['--import', 'inject.macro/register/overridable'];
const TSX = ['--import', 'tsx'];

let project;
beforeAll(() => {
  project = copyInto(new Project(), 'runtimes');
  project.install('bun@1', 'deno@2', 'tsx@4', 'mocha@12', 'c8@12');
  fs.cpSync(project.path('dependency'), project.path('node_modules/dependency'), {
    recursive: true,
  });
});
afterAll(() => project?.remove());

const thrownAt = (file) => `${file.split('/')[1]}:${markedLines(project.read(file), 'thrown')}`;
const forms = (folder) => ['1kg', '4lb', thrownAt(`${folder}/forms.js`)];
const typed = () => ['1g', thrownAt('module/typed.ts'), '1g', thrownAt('commonjs/typed.cts')];
const whole = (own, other) => ({
  entry: 42,
  own: forms(own),
  other: forms(other),
  dependency: 'CHF',
  worker: '3kg',
  readsAsWritten: true,
});

/** The lines that an lcov report counts as never run. */
function missedLines(report, file) {
  const record = report.split('end_of_record').find((each) => each.includes(`${file}\n`));
  return [...record.matchAll(/^DA:(\d+),0$/gm)].map(([, line]) => Number(line));
}

function expectCoverage(file) {
  const report = project.read(file);
  expect(missedLines(report, 'by-hand.js')).toContain(11);
  expect(missedLines(report, 'covered.js')).toEqual(missedLines(report, 'by-hand.js'));
}

describe.each([
  [process.version, () => process.execPath],
  ['24', () => nodeOf('24')],
  ['26', () => nodeOf('26')],
])('Node %s', (version, binary) => {
  const node = (...args) => project.run(binary(), args);
  const result = (...args) => JSON.parse(node(...args));

  test.each([
    ['module', 'commonjs'],
    ['commonjs', 'module'],
  ])('runs a %s app with its workers and dependencies', (own, other) => {
    expect(result(...REGISTER, `${own}/main.js`)).toEqual(whole(own, other));
  });

  test('shares a scope', () => {
    expect(result(...REGISTER, 'module/sharing-main.js')).toEqual(SHARING_RESULTS);
  });

  test('expands what a required ES module imports', () => {
    const args = ['--require', 'inject.macro/register', 'commonjs/require-module.js'];
    expect(result(...args)).toEqual(forms('module'));
  });

  if (version !== process.version) {
    test('strips types', () =>
      expect(result(...REGISTER, 'module/typed-main.ts')).toEqual(typed()));
  }

  test.each([
    ['before', [...REGISTER, ...TSX]],
    ['after', [...TSX, ...REGISTER]],
    ['under the command', ['node_modules/tsx/dist/cli.mjs', ...REGISTER]],
  ])('runs %s tsx', (_, flags) => {
    expect(result(...flags, 'module/typed-main.ts')).toEqual(typed());
    expect(result(...flags, 'commonjs/compiled-main.ts')).toEqual([
      '1g',
      thrownAt('commonjs/compiled.ts'),
    ]);
  });

  test('overrides under node --test, with coverage', () => {
    const report = ['--test-reporter=lcov', '--test-reporter-destination=node.info'];
    node(...OVERRIDABLE, '--test', '--experimental-test-coverage', ...report, 'test/node.mjs');
    expectCoverage('node.info');
  });

  if (version !== '24') {
    test('overrides under mocha, with coverage', () => {
      const mocha = [
        binary(),
        'node_modules/mocha/bin/mocha.js',
        '--require',
        OVERRIDABLE[1],
        'test/mocha.mjs',
      ];
      const ended = project.attempt(binary(), [
        'node_modules/c8/bin/c8.js',
        '-r',
        'lcovonly',
        ...mocha,
      ]);
      expect(ended).toMatchObject({ stdout: expect.stringContaining('1 passing'), stderr: '' });
      expectCoverage('coverage/lcov.info');
    });

    test('stops where another loader has compiled the file first', () => {
      const args = ['--import', './greedy/register.mjs', ...REGISTER, 'module/covered.js'];
      expect(project.attempt(binary(), args).stderr).toMatch(
        /covered\.js:1: .*another loader compiled/,
      );
    });
  }
});

describe('under Node', () => {
  const attempt = (...args) => project.attempt(process.execPath, args);
  const IMPORT = "import inject from 'inject.macro';\n";

  test('register takes options, and the cache follows them and the text', () => {
    const run = (options, value) => {
      project.write({
        'options.mjs': `import { register } from 'inject.macro/node'; register(${options});`,
        'edited.mjs': `${IMPORT}globalThis.where = 'global';
          console.log(inject(Object({ where: '${value}' }), () => where)());`,
      });
      return attempt(...REGISTER, '--import', './options.mjs', 'edited.mjs').output;
    };
    expect([run('', 'one'), run('', 'two'), run("{ globals: ['where'] }", 'two')]).toEqual([
      'one\n',
      'two\n',
      'global\n',
    ]);
    expect(run('{ global: [] }')).toContain('There is no option "global"');
  });

  test('the compiler loads only for a file with the macro that is not in the cache', () => {
    const probe = `console.log(Object.keys(require.cache).some((file) => file.includes('babel-parts')));`;
    project.write({
      'plain.cjs': probe,
      'fresh.cjs': `const inject = require('inject.macro'); inject({}, () => {}); ${probe}`,
    });
    const runs = ['plain.cjs', 'fresh.cjs', 'fresh.cjs'].map(
      (file) => attempt(...REGISTER, file).output,
    );
    expect(runs).toEqual(['false\n', 'true\n', 'false\n']);
  });

  test('a misuse is reported at its place', () => {
    project.write({ 'misuse.mjs': `${IMPORT}\nconst alias = inject;` });
    expect(attempt(...REGISTER, 'misuse.mjs').stderr).toMatch(/misuse\.mjs:3:15: .*not-called/);
  });

  test('an uncompiled macro names the route', () => {
    expect(attempt('dependency/index.mjs').stderr).toContain(
      'compiled. Under Node, pass "--import inject.macro/register"',
    );
  });
});

describe('Bun', () => {
  const attempt = (...args) => project.attempt(project.path('node_modules/bun/bin/bun.exe'), args);
  const result = (...args) => JSON.parse(attempt(...args).output);
  const PRELOAD = ['--preload', 'inject.macro/register'];

  test.each([
    ['module', 'commonjs'],
    ['commonjs', 'module'],
  ])('runs a %s app with its workers and dependencies', (own, other) => {
    expect(result(...PRELOAD, `${own}/main.js`)).toEqual(whole(own, other));
  });

  test('runs TypeScript', () =>
    expect(result(...PRELOAD, 'module/typed-main.ts')).toEqual(typed()));

  test('shares a scope', () => {
    expect(result(...PRELOAD, 'module/sharing-main.js')).toEqual(SHARING_RESULTS);
  });

  test('overrides under bun test', () => {
    const args = ['test', '--preload', 'inject.macro/register/overridable', './test/bun.mjs'];
    expect(attempt(...args)).toMatchObject({
      status: 0,
      output: expect.stringContaining('1 pass'),
    });
  });

  test('Bun.build expands scripts, and leaves text as it is', () => {
    expect(attempt('bun/build.js').output).toBe('');
    expect(JSON.parse(project.run(process.execPath, ['bun/out/entry.mjs']))).toEqual([
      '1g',
      '4lb',
      'CHF',
      project.read('module/covered.js'),
    ]);
  });

  test('an uncompiled macro names the route', () => {
    expect(attempt('dependency/index.mjs').stderr).toContain(
      'compiled. Under Bun, pass "--preload',
    );
  });
});

describe('Deno', () => {
  const attempt = (...args) =>
    project.attempt(
      project.path('node_modules/deno/deno'),
      [args[0], '-A', '--cached-only', ...args.slice(1)],
      {
        env: { DENO_DIR: project.path('.deno'), DENO_NO_UPDATE_CHECK: '1' },
      },
    );

  test('runs JavaScript, TypeScript and JSX', () => {
    expect(
      JSON.parse(attempt('run', '--import', './deno/register.js', 'deno/main.tsx').output),
    ).toEqual([
      forms('module'),
      forms('commonjs'),
      ['1g', thrownAt('module/typed.ts')],
      '<b>kg</b>',
    ]);
  });

  test('shares a scope', () => {
    const { output } = attempt('run', '--import', './deno/register.js', 'module/sharing-main.js');
    expect(JSON.parse(output)).toEqual(SHARING_RESULTS);
  });

  test('an uncompiled macro names the route', () => {
    expect(attempt('run', 'dependency/index.mjs').stderr).toContain('compiled. Under Deno, pass');
  });
});
