// On every version of TypeScript, a project is treated as stock tsc treats it, whatever a cache holds.
const fs = require('node:fs');
const fc = require('fast-check');
const { compare } = require('../differential/compare.js');
const { Workspace, plans } = require('../differential/projects.js');
const { SMALL, createFolder } = require('./folders.js');

const PASSED = { status: 0, output: '' };
const PORT = `import inject from 'inject.macro';
declare const console: { log(value: unknown): void };
console.log(inject({ base: 8000 }, () => base + 80)());`;

function safetySuite(project, canEmit) {
  const folder = (options, more) =>
    createFolder(project(), {
      'tsconfig.json': { compilerOptions: { ...SMALL, outDir: 'dist', ...options } },
      'a.ts': PORT,
      ...more,
    });

  test('check notices that an untyped package is gone', () => {
    const app = folder(
      { noUncheckedSideEffectImports: true },
      { 'b.ts': "import 'effect/index.js';", 'node_modules/effect/index.js': '' },
    );
    expect(app.check()).toEqual(PASSED);
    fs.rmSync(app.path('node_modules'), { recursive: true });
    expect(app.check().output).toMatch(/^b\.ts\(1,8\): error TS(2882|2307)/);
  });

  test('check refuses in a response file what it refuses on the command line', () => {
    const { status, output } = folder({}, { flags: '-b --clean' }).check('@flags');
    expect([status, output]).toEqual([1, expect.stringContaining('does not take -b')]);
  });

  // `npm run differential` takes many more.
  test.each(fc.sample(plans, { seed: 1, numRuns: 5 }).map((plan, index) => [index, plan]))(
    'generated project %i is built as stock tsc builds it by hand',
    (index, plan) =>
      expect(compare(project(), new Workspace(plan, { canEmit }), `project-${index}`)).toHaveLength(
        plan.steps.length,
      ),
  );

  if (!canEmit) return;

  test('check needs no temporary folder, and a build leaves nothing in one inside the project', () => {
    const app = folder({ incremental: true });
    Object.assign(app.env, { TMPDIR: app.path('tmp'), NODE_DISABLE_COMPILE_CACHE: '1' });
    expect(app.check()).toEqual(PASSED);
    fs.mkdirSync(app.env.TMPDIR);
    expect(app.tsc()).toEqual(PASSED);
    expect([app.node('dist/a.js').output, app.list('tmp')]).toEqual(['8080\n', []]);
  });

  test('a .tsbuildinfo that is cut short costs only time', () => {
    const app = folder({ composite: true });
    expect(app.tsc('-b')).toEqual(PASSED);
    fs.truncateSync(app.path('dist/tsconfig.tsbuildinfo'), 40);
    fs.rmSync(app.path('dist/a.js'));
    expect(app.tsc('-b')).toEqual(PASSED);
    expect(app.node('dist/a.js').output).toBe('8080\n');
  });

  test('files on the command line are written where tsc writes them', () => {
    const app = folder({}, { 'src/deep/b.ts': PORT });
    const flags = ['--ignoreConfig', '--module', 'node20', '--lib', 'es2022', '--skipLibCheck'];
    const isOld = app.stock('--ignoreConfig', '-v').status !== 0;
    expect(
      app.tsc('src/deep/b.ts', ...flags.slice(Number(isOld)), '--outDir', 'out', '--sourceMap'),
    ).toEqual(PASSED);
    expect([app.list('out'), app.node('out/b.js').output]).toEqual([
      ['b.js', 'b.js.map'],
      '8080\n',
    ]);
  });

  test('a source is never overwritten by an output', () => {
    const script =
      "import inject from 'inject.macro';\nexport const b = inject({ n: 1 }, () => n);";
    const app = folder({ allowJs: true, outDir: undefined }, { 'b.js': script });
    expect(app.tsc().output).toMatch(/^error TS5055: .*b\.js/);
    expect(app.read('b.js')).toBe(script);
  });

  test('a declaration names a linked package that no source imports', () => {
    const app = folder(
      { declaration: true },
      {
        'package.json': { type: 'module', dependencies: { maker: '1', things: '1' } },
        'b.ts': "import { make } from 'maker';\nexport const made = make();",
        'maker/index.d.ts': "export function make(): import('../things/index.js').Thing;",
        'maker/package.json': { name: 'maker', types: 'index.d.ts' },
        'things/index.d.ts': 'export interface Thing { size: 1 }',
        'things/package.json': { name: 'things', types: 'index.d.ts' },
      },
    );
    fs.mkdirSync(app.path('node_modules'));
    for (const name of ['maker', 'things']) {
      fs.symlinkSync(app.path(name), app.path('node_modules', name), 'junction');
    }
    expect(app.tsc()).toEqual(PASSED);
    expect(app.read('dist/b.d.ts')).toContain('made: import("things").Thing');
  });

  const references = (more, back = []) => ({
    'tsconfig.json': { files: [], references: [{ path: 'app' }], ...more },
    'app/tsconfig.json': {
      compilerOptions: { ...SMALL, composite: true },
      references: [{ path: '../lib' }],
    },
    'app/a.ts': 'export const a = 1;',
    'lib/tsconfig.json': { compilerOptions: { ...SMALL, composite: true }, references: back },
    'lib/b.ts': 'export const b = 1;',
  });
  test.each([
    ['a circle that is marked', references({}, [{ path: '../app', circular: true }]), '-b'],
    [
      'a circle with an error',
      {
        ...references({}, [{ path: '../app', circular: true }]),
        'lib/b.ts': 'export const b: string = 1;',
      },
      '-b',
    ],
    ['a solution with an error', references({ compilerOptions: { bogus: 1 } }), '-b'],
    ['references', references(), '-b --noEmit'],
    ['references', references(), '-b --watch --dry'],
    ['references', references(), 'app -b'],
    ['one project', {}, '--outdir null --listFiles null'],
    ['one project', {}, '--locale nowhere'],
    ['no input', { 'tsconfig.json': { include: ['none'] } }, '--showConfig false'],
  ])('%s (%#) ends as under stock tsc, with the same files', (_, files, command) => {
    const [ours, stock] = ['tsc', 'stock'].map((tool) => {
      const app = folder({}, { 'a.ts': 'export {};', ...files });
      const { status, output } = app[tool](...command.split(' '));
      return { status, output: output.replaceAll(app.path(), ''), files: app.list() };
    });
    expect(ours).toEqual(stock);
  });
}

module.exports = { safetySuite };
