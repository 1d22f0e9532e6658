// What `inject-macro check` must do on every version of TypeScript.
const { FORMS, PRELUDE, SHARED, STRICTEST, errorsIn, unmark } = require('./cases.js');
const { PLUGIN, SMALL, createFolder } = require('./folders.js');

const WRONG = 'export const a: string = 1;\n';

/** `project()` returns a project in which inject.macro and TypeScript are installed. */
function checkSuite(project) {
  const folder = (files) => createFolder(project(), files);
  const expectErrors = (sources, compilerOptions, more = {}, args = []) => {
    const { files, expected } = unmark(sources);
    const { status, output } = folder({
      'tsconfig.json': { compilerOptions },
      ...files,
      ...more,
    }).check(...args);
    const wanted = Object.entries(expected).filter(([, errors]) => errors.length > 0);
    expect(errorsIn(output)).toEqual(Object.fromEntries(wanted));
    expect(status > 0).toBe(wanted.length > 0);
    return output;
  };

  describe('types in every form', () => {
    const { files, expected } = unmark(FORMS);
    let result;
    beforeAll(() => {
      result = folder({ ...files, 'tsconfig.json': { compilerOptions: STRICTEST } }).check();
    });

    test.each(Object.keys(files))('%s', (name) => {
      expect(errorsIn(result.output)[name] ?? []).toEqual(expected[name]);
    });

    test("the messages are in the source's words", () => {
      const { status, output } = result;
      expect(status).toBeGreaterThan(0);
      expect(Object.keys(errorsIn(output)).filter((name) => !files[name])).toEqual([]);
      expect(output).not.toContain('__injected');
      expect(output).toMatch(/^decorators.ts.*: 'maybe' is possibly 'null'\.$/m);
      expect(output).toMatch(
        /Property 'hots' does not exist on type .*\n {2}'hots' is inferred .* globals option/,
      );
      expect(output).toMatch(/Property 'db' is missing .*\n.* before it in the same compose\(\)/);
      expect(output).toMatch(/'number' is not assignable to type 'Request'.\n.* as argument 1 of/);
      expect(output).toContain("make it optional, as in '{ user?: User }'");
      for (const owner of ["'format'", "'parse'", 'the function'])
        expect(output).toContain(`as argument 1 of ${owner}.`);
      expect(output).toContain('error TS900001: inject.macro(bad-name): "user-name" cannot be');
    });
  });

  test('legacy decorators and declaration options add no errors of their own', () => {
    const sources = {
      'a.ts': `${PRELUDE}
export const f: (n: number) => number = inject({ k: 1 }, (n) => n + k);
export const «9010»g = inject({ k: 1 }, (): number => k);
@inject($.config, ['port'])
export class A {
  @inject({ n: 1 }) #m(): number { return n + port; }
  @inject.around($.generic) m(): string { return user + this.#m(); }
}`,
      'shared.ts': SHARED.replace(/export const provided.*|provide, /g, ''),
    };
    const flags = [
      'experimentalDecorators',
      'declaration',
      'isolatedDeclarations',
      'isolatedModules',
    ];
    expectErrors(sources, { ...SMALL, ...Object.fromEntries(flags.map((flag) => [flag, true])) });
  });

  test('globals come from the plugin entry of an extended config, and from the flag', () => {
    const sources = {
      'a.ts': `import inject from 'inject.macro';
declare global { const first: 1; const second: 2; const third: 3 }
export default inject({ ...{ n: 1 } }, () => [n, first, second, «2339»third]);`,
    };
    const entry = (globals) => ({ compilerOptions: { plugins: [{ name: PLUGIN, globals }] } });
    const configs = {
      'tsconfig.json': { extends: ['./replaced.json', './base.json'], compilerOptions: SMALL },
      'replaced.json': entry(['third']),
      'base.json': entry(['first']),
    };
    expectErrors(sources, SMALL, configs, ['--globals', 'second']);
  });

  test('a correct project passes, and an incremental one has nothing written into it', () => {
    const app = folder({
      'tsconfig.json': {
        extends: './config/base.json',
        compilerOptions: { composite: true },
        include: ['src'],
      },
      'config/base.json': { compilerOptions: { ...SMALL, paths: { '@/*': ['../src/*'] } } },
      'src/a.ts': `import inject from 'inject.macro';\nexport const f = inject({ n: 1 }, (m?: typeof n) => m ?? n);
@inject({ size: 1 })
export class A { a = size; b?: typeof size; c = { size }; }`,
      'src/b.ts': `import { f } from '@/a.js';\nexport const n: number = f();`,
    });
    const before = app.list();
    expect(app.check()).toEqual({ status: 0, output: '' });
    expect(app.check('--types', 'absent', '--noEmit', 'false').output).toContain('TS2688');
    expect(app.list()).toEqual(before);
  });

  test('--pretty shows the lines of the source, in notes too', () => {
    const head = `import inject from 'inject.macro';\n`;
    const { output } = folder({
      'tsconfig.json': { compilerOptions: SMALL },
      'a.ts': `${head}export const f = inject({ k: 1 }, (n: number) => n + k.size);`,
      'b.ts': `import { f } from './a.js';\nf();`,
    }).check('--pretty');
    // eslint-disable-next-line no-control-regex -- colours
    const text = output.replace(/\x1b\[\d+m/g, '');
    const line = '2 export const f = inject({ k: 1 }, (n: number) => n + k.size);\n';
    expect(text).toContain(`${line}${' '.repeat(line.indexOf('size'))}~~~~\n`);
    expect(text).toMatch(/^ {2}a\.ts:2:36\b/m);
    expect(text).toContain('Found 2 errors in 2 files.');
    expect(text).not.toContain('__injected');
  });

  test('references are checked from their sources, each with its own options', () => {
    const plugins = [{ name: PLUGIN, globals: ['extra'] }];
    const app = folder({
      'tsconfig.json': { files: [], references: [{ path: 'app' }] },
      'app/tsconfig.json': {
        compilerOptions: { ...SMALL, noEmit: true },
        references: [{ path: '../lib' }],
      },
      'app/a.ts': `import { n } from '../lib/n.js';\nexport const s: string = n();`,
      'lib/tsconfig.json': {
        compilerOptions: { ...SMALL, composite: true, outDir: 'out', plugins },
      },
      'lib/n.ts': `import inject from 'inject.macro';
declare global { const extra: number }
export const n = inject({ ...{ k: 1 } }, () => (k.size ? k : extra));`,
      'lib/out/n.d.ts': 'export declare const n: () => string;',
    });
    const before = app.list();
    const expected = { 'lib/n.ts': ['3,51 TS2339'], 'app/a.ts': ['2,14 TS2322'] };
    const { status, output } = app.check();
    expect([status > 0, errorsIn(output)]).toEqual([true, expected]);
    app.write({ 'app/a.ts': 'export {};' });
    expect(errorsIn(app.check().output)).toEqual({ 'lib/n.ts': expected['lib/n.ts'] });
    expect(app.list()).toEqual(before);
    expect(app.read('lib/out/n.d.ts')).toContain('string');
  });

  test('it never passes by checking nothing', () => {
    const app = folder({
      'tsconfig.json': { compilerOptions: SMALL, files: [], references: [] },
      'unchecked.json': { compilerOptions: { ...SMALL, noCheck: true } },
      'a.ts': WRONG,
    });
    const { status, output } = app.check();
    expect([status > 0, output]).toEqual([true, expect.stringMatching(/no file to check|TS18002/)]);
    expect(app.check('-p', 'unchecked.json').output).toContain('TS2322');
  });

  describe('prints and exits as tsc --noEmit does', () => {
    const config = (options, more) => ({ compilerOptions: { ...SMALL, ...options }, ...more });
    const two = { 'app/tsconfig.json': config(), 'app/a.ts': WRONG + 'a.b;', 'app/b.ts': WRONG };
    test.each([
      ['a folder, pretty', two, ['-p', 'app', '--pretty']],
      [
        'a config file and a flag',
        { ...two, 'app/b.ts': 'export let f = (x) => x;' },
        ['-p', 'app/tsconfig.json', '--noImplicitAny', 'false'],
      ],
      ['files', { 'a.ts': WRONG }, ['a.ts', '--lib', 'es5', '--pretty', '--ignoreConfig']],
      ['a missing project', {}, ['-p', 'absent']],
      [
        'an unknown option in the config',
        { 'tsconfig.json': config({ bogus: 1, incremental: true }), 'a.ts': WRONG },
        ['--pretty'],
      ],
      [
        'options that conflict',
        { 'tsconfig.json': config({ moduleResolution: 'bundler' }), 'a.ts': WRONG },
        [],
      ],
      [
        'a syntax error beside the macro',
        {
          'tsconfig.json': config(),
          'a.ts': `import inject from 'inject.macro';\ninject({ n: 1 }, () => n.);`,
          'b.ts': WRONG,
        },
        ['--pretty'],
      ],
    ])('for %s', (_, files, args) => {
      const app = folder(files);
      const actual = app.check(...args);
      expect(actual.status).not.toBe(0);
      expect(actual).toEqual(app.stock('--noEmit', ...args));
    });
  });

  return folder;
}

module.exports = { checkSuite };
