// What `inject-macro tsc` must do on every version of TypeScript.
const { once } = require('node:events');
const fs = require('node:fs');
const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping');
const { errorsIn } = require('./cases.js');
const { PLUGIN, SMALL, createFolder } = require('./folders.js');

const IMPORT = `import inject from 'inject.macro';\n`;
const PASSED = { status: 0, output: '' };

const config = (options, more) => ({
  compilerOptions: { ...SMALL, target: 'es2022', outDir: 'dist', rootDir: 'src', ...options },
  include: ['src'],
  ...more,
});
const port = (base) => `${IMPORT}export const port = inject({ base: ${base} }, () => base + 80);`;
const printing = (from) => `import { port } from '${from}';
declare const console: { log(value: unknown): void };
const value: number = port();
console.log(value);`;

const LIBRARY = {
  'src/kinds.ts': `export const enum Level { Low = 3 }
export interface Shape { sides: number }
export type Id = string;
export class Repository {}
export const seen: unknown[] = [];
export const mark = (..._: unknown[]): void => {};
Object.assign(Reflect, { metadata: (key: string, value: unknown) => () => void seen.push([key, value]) });`,
  'src/index.ts': `import inject, { parameters } from 'inject.macro';
import { provide } from 'inject.macro/runtime';
import { Id, Level, Repository, Shape, mark, seen } from './kinds.js';
export { Shape, seen };
const withRate = provide(() => ({ rate: 2 }));
/** The port. */
export const port = inject({ base: 8000 }, () => base + 80); export const after = Level.Low;
export const echo = (a: number, b: string) => parameters();
export const fail = inject.around(withRate, (n: number) => {
  throw new Error(String(n * rate));
});
@mark
@inject({ size: 1, Base: Map<string, number> })
export class Service extends Base {
  item?: typeof size; next = size + 1;
  constructor(readonly repository: Repository, readonly id: Id, readonly shape?: Shape) { super(); }
  @mark @inject.around(withRate)
  price(amount: number): number { return amount * rate; }
}`,
  'src/old.cts': `import macro = require('inject.macro');\nexport = macro({ n: 7 }, () => n);`,
  'src/view.tsx': `${IMPORT}const h = (tag: unknown) => tag;
export const view = inject({ Tag: () => null }, () => <Tag />);`,
};

/** The line and column, as an editor shows them, that a word of the output maps to. */
function originOf(output, map, word) {
  const lines = output.slice(0, output.indexOf(word)).split('\n');
  const place = { line: lines.length, column: lines.at(-1).length };
  const { source, line, column } = originalPositionFor(new TraceMap(map), place);
  return `${source}:${line}:${column + 1}`;
}

/** `project()` returns a project in which inject.macro and TypeScript are installed. */
function emitSuite(project) {
  let library;
  let result;
  beforeAll(() => {
    const flags = [
      ...['declaration', 'declarationMap', 'sourceMap', 'inlineSources', 'noEmitOnError'],
      ...[
        'experimentalDecorators',
        'emitDecoratorMetadata',
        'noUnusedLocals',
        'noUnusedParameters',
      ],
    ];
    const options = {
      jsx: 'react',
      jsxFactory: 'h',
      ...Object.fromEntries(flags.map((flag) => [flag, true])),
    };
    library = createFolder(project(), { ...LIBRARY, 'tsconfig.json': config(options) });
    result = library.tsc();
  });

  test('it writes the outputs and nothing else', () => {
    expect(result).toEqual(PASSED);
    const outputs = ['index', 'kinds', 'view'].flatMap((name) => [`${name}.js`, `${name}.d.ts`]);
    const all = [...outputs, 'old.cjs', 'old.d.cts'].flatMap((name) => [name, `${name}.map`]);
    expect(library.list('dist')).toEqual(all.sort());
    expect(fs.readdirSync(library.path())).toEqual([
      'dist',
      'package.json',
      'src',
      'tsconfig.json',
    ]);
    for (const [name, text] of Object.entries(LIBRARY)) expect(library.read(name)).toBe(text);
    for (const name of all)
      expect(library.read(`dist/${name}`)).not.toMatch(/__injected|inject-macro/);
  });

  test("the JavaScript runs, with metadata, and throws at the user's line", () => {
    library.write({
      'run.js': `import { port, after, echo, fail, Service, seen } from './dist/index.js';
import old from './dist/old.cjs';
import { view } from './dist/view.js';
const types = seen.filter(([key]) => key === 'design:paramtypes').map(([, all]) => all.map((each) => each.name));
console.log(JSON.stringify([port(), after, echo(1, 'b'), new Service().price(4), old(), view()(), types]));
fail(3);`,
    });
    const { output } = library.node('--enable-source-maps', 'run.js');
    const types = [['Number'], ['Repository', 'String', 'Object']];
    expect(output).toContain(JSON.stringify([8080, 3, { a: 1, b: 'b' }, 8, 7, null, types]));
    expect(output).toMatch(/Error: 6\n.*src.index\.ts:10:9/);
    const { sourcesContent } = JSON.parse(library.read('dist/index.js.map'));
    expect(sourcesContent).toEqual([LIBRARY['src/index.ts']]);
  });

  test('a class with a macro decorator keeps its comments in the declarations', () => {
    const classes = (decorator, value) =>
      [
        '/** @internal */',
        '// @internal',
        '/** One. */\n/** @deprecated */',
        'void 0 // @internal',
        '/*! Kept. */',
      ]
        .map(
          (comment, index) =>
            `${comment}\nexport class C${index} { ${decorator} m() { return ${value}; } }\n`,
        )
        .join('');
    const file = (...args) => `${classes(...args)}export namespace N {\n${classes(...args)}}`;
    const built = createFolder(project(), {
      'src/macro.ts': file('@inject({ a: 1 })', 'a') + IMPORT,
      'src/hand.ts': file('', '1'),
      'tsconfig.json': config({ declaration: true, stripInternal: true }),
    });
    expect(built.tsc()).toEqual(PASSED);
    expect(
      built
        .read('dist/hand.d.ts')
        .match(/C\d|@\w+/g)
        .join(),
    ).toBe('@deprecated,C2,C3,C4,@deprecated,C2,C3,C4');
    expect(built.read('dist/macro.d.ts').replaceAll('export {};\n', '')).toBe(
      built.read('dist/hand.d.ts').replaceAll('export {};\n', ''),
    );
  });

  test('the declarations have the true types, and map to the source', () => {
    const text = library.read('dist/index.d.ts');
    expect(text).toContain('/** The port. */\nexport declare const port: () => number;');
    expect(text).not.toContain('inject.macro');
    const map = library.read('dist/index.d.ts.map');
    expect(['after', 'next', 'price'].map((word) => originOf(text, map, word))).toEqual([
      '../src/index.ts:7:75',
      '../src/index.ts:15:23',
      '../src/index.ts:18:3',
    ]);
    library.write({
      'user/tsconfig.json': { compilerOptions: { ...SMALL, skipLibCheck: false, noEmit: true } },
      'user/a.ts': `import { port, echo, Service } from '../dist/index.js';
export const right: [number, string, number | undefined] = [port(), echo(1, '').b, new Service({}, '').get('')];
export const wrong: string = port();
export const item: string | undefined = new Service({}, '').item;`,
    });
    expect(errorsIn(library.stock('-p', 'user').output)).toEqual({
      'user/a.ts': ['3,14 TS2322', '4,14 TS2322'],
    });
  });
}

function modesSuite(project) {
  const folder = (files) => createFolder(project(), files);
  const emitted = ({ output }) =>
    [...output.matchAll(/^TSFILE: +.*case-\d+\/(.*js)$/gm)].map(([, name]) => name).sort();

  test('an incremental build emits what changed, keeps errors in place, and trusts no stock build', () => {
    const app = folder({
      'tsconfig.json': config({
        composite: true,
        inlineSourceMap: true,
        isolatedModules: true,
        listEmittedFiles: true,
      }),
      'src/port.ts': port(8000),
      'src/main.ts': printing('./port.js'),
      'src/wrong.ts': `${IMPORT}inject({\n a: 1 }, () => a); inject({ n: 1 }, () => n.size);`,
    });
    app.stock();
    const first = app.tsc();
    expect(first.status).toBe(2);
    expect(app.node('dist/main.js').output).toBe('8080\n');
    const [, map] = app.read('dist/wrong.js').split('base64,');
    expect(originOf(app.read('dist/wrong.js'), atob(map), 'size')).toBe('../src/wrong.ts:3:45');

    app.write({ 'src/port.ts': port(9000) });
    const second = app.tsc();
    expect(emitted(second)).toEqual(['dist/port.js']);
    expect(app.node('dist/main.js').output).toBe('9080\n');
    for (const { output } of [first, second])
      expect(output).toContain('src/wrong.ts(3,45): error TS2339');
  });

  test('a rebuild treats the files that were not edited as a first build does', () => {
    const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
    const user = (n) => `${IMPORT}import { Level, Shape, Store, twice } from './shared.js';
export { Shape, Store };
export class User {
  @inject({ n: ${n} }) @((..._: unknown[]) => {})
  size(store: Store, shape: Shape): number { return n + Level.Low + twice(); }
}`;
    const app = folder({
      'tsconfig.json': config({ ...options, composite: true, declarationMap: true }),
      'src/base.ts': 'export const base = 1;',
      'src/shared.ts': `${IMPORT}import { base } from './base.js';
export const enum Level { Low = 3 } export interface Shape {} export class Store {}
export const twice = inject({ k: 2 }, () => k * base); export const same = inject({ base }, () => base);`,
      'src/user.ts': user(1),
    });
    expect(app.tsc()).toEqual(PASSED);
    const whole = app.read('dist/user.js');
    app.write({ 'src/user.ts': user(5) });
    expect(app.tsc()).toEqual(PASSED);
    expect(app.read('dist/user.js')).toBe(whole.replace('_n = 1', '_n = 5'));

    app.write({ 'src/base.ts': 'export const base = String(1);' });
    expect(app.tsc().output).toMatch(/^src\/shared.ts\(4,49\): error TS2363/);
    const [types, map] = [app.read('dist/shared.d.ts'), app.read('dist/shared.d.ts.map')];
    expect(types).toContain('same: () => string');
    expect(originOf(types, map, 'same')).toBe('../src/shared.ts:4:69');
  });

  test('--build follows references through a workspace link, and knows what is up to date', () => {
    const app = folder({
      'tsconfig.json': { files: [], references: [{ path: 'app' }] },
      'lib/package.json': { name: 'lib', type: 'module', exports: './dist/port.js' },
      'lib/tsconfig.json': config({ composite: true, noEmitOnError: true }),
      'lib/src/port.ts': port(8000),
      'app/tsconfig.json': config({}, { references: [{ path: '../lib' }] }),
      'app/src/main.ts': printing('lib'),
    });
    fs.mkdirSync(app.path('node_modules'));
    fs.symlinkSync(app.path('lib'), app.path('node_modules/lib'), 'junction');
    expect(app.tsc('-b')).toEqual(PASSED);
    expect(app.node('app/dist/main.js').output).toBe('8080\n');
    expect(app.tsc('-b', '--verbose').output.match(/is up to date/g)).toHaveLength(2);

    app.write({ 'lib/src/port.ts': `${port(1)}\nvoid inject;` });
    for (const { status, output } of [app.tsc('-b'), app.tsc('-b')]) {
      expect(output).toMatch(/^lib\/src\/port.ts\(3,6\): error TS900001/);
      expect(status).not.toBe(0);
    }
    expect(app.node('app/dist/main.js').output).toBe('8080\n');

    app.write({ 'lib/src/port.ts': port(9000) });
    expect(emitted(app.tsc('-b', '--listEmittedFiles'))).toContain('lib/dist/port.js');
    expect(app.node('app/dist/main.js').output).toBe('9080\n');
    expect(app.tsc('-b', '--clean')).toEqual(PASSED);
    expect(app.list('lib/dist')).toEqual([]);
    expect(app.tsc('-b')).toEqual(PASSED);
    expect(app.node('app/dist/main.js').output).toBe('9080\n');
  });

  test('files that are only imported are expanded, beside their sources, with the options', () => {
    const plugins = [{ name: PLUGIN, overridable: true }];
    const app = folder({
      'tsconfig.json': {
        compilerOptions: { ...SMALL, declaration: true, plugins },
        files: ['main.ts'],
      },
      'main.ts': `import { make } from 'outer';\nexport const made = make();\nexport * from './far/port.js';`,
      'far/port.ts': `import { Base } from './base.js';\n${port('Base.Port')}`,
      'far/base.ts': 'export const enum Base { Port = 8000 }',
      'node_modules/outer/index.d.ts': `import { Thing } from 'inner';\nexport function make(): Thing;`,
      'node_modules/outer/package.json': { name: 'outer', version: '1.0.0' },
      'node_modules/inner/index.d.ts': 'export interface Thing { a: 1 }',
      'node_modules/inner/package.json': { name: 'inner', version: '1.0.0' },
      'run.js': `import { override } from 'inject.macro/testing';
import { port } from './far/port.js';
console.log(port(), override(port, { base: 0 }, port));`,
    });
    expect(app.tsc()).toEqual(PASSED);
    expect(app.node('run.js').output).toBe('8080 80\n');
    expect(app.read('main.d.ts')).toContain('made: import("inner").Thing');
  });

  test('it prints and exits as tsc does', () => {
    const app = folder({
      'tsconfig.json': config({ noEmitOnError: true }),
      'src/a.ts': `import { f } from './b.js';\n\tf();\n(function () {\n1;\n\n2;\n3;\n}) as number;`,
      'src/b.ts': `${IMPORT}export const f = inject({ k: 1 }, (n: number) => n.size);\n(function () {\n1;\n\n2;\n3;\n}) as number;`,
    });
    for (const args of [['--pretty'], ['--bogus'], ['--version']]) {
      expect(app.tsc(...args)).toEqual(app.stock(...args));
    }
    expect(app.list()).not.toContain('dist');
  });

  test('--watch rebuilds on each change, and a killed run misleads no later one', async () => {
    const app = folder({
      'tsconfig.json': config(),
      'src/port.ts': port(8000),
      'src/main.ts': printing('./port.js'),
    });
    const watcher = app.start('--watch', '--preserveWatchOutput');
    let output = '';
    watcher.stdout.on('data', (text) => (output += text));
    const until = async (pattern) => {
      while (!pattern.test(output)) await once(watcher.stdout, 'data');
      const seen = output;
      output = '';
      return seen;
    };
    try {
      await until(/Found 0 errors\. Watching/);
      expect(app.node('dist/main.js').output).toBe('8080\n');
      app.write({ 'src/new/a.ts': `${IMPORT}inject({ n: 1 }, () => n.size);` });
      expect(await until(/Found 1 error\./)).toContain('src/new/a.ts(2,26): error TS2339');
      app.write({ 'src/port.ts': port(9000) });
      await until(/Found 1 error\./);
      expect(app.node('dist/main.js').output).toBe('9080\n');
      app.write({ 'src/port.ts': port(7000) });
      await until(/File change detected/);
    } finally {
      watcher.kill('SIGKILL');
      await once(watcher, 'exit');
    }
    expect(app.tsc().status).toBe(2);
    expect(app.node('dist/main.js').output).toBe('7080\n');
  });
}

module.exports = { emitSuite, modesSuite };
