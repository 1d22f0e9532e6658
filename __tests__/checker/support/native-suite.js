// What inject-macro does itself on TypeScript 7, where earlier versions leave it to tsc.
const { once } = require('node:events');
const fs = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { PLUGIN, SMALL, createFolder } = require('./folders.js');

const PASSED = { status: 0, output: '' };

const port = (base) =>
  `import inject from 'inject.macro';\nexport const port = inject({ base: ${base} }, () => base);`;
const config = (options, more) => ({
  compilerOptions: { ...SMALL, outDir: 'dist', rootDir: '.', ...options },
  ...more,
});

/** Hands `action` a function that waits for a pattern, and returns all that came up to it. */
async function watching(app, args, action) {
  const watcher = app.start(...args, '--watch', '--preserveWatchOutput');
  let output = '';
  for (const stream of [watcher.stdout, watcher.stderr])
    stream.on('data', (text) => (output += text));
  try {
    await action(async (pattern) => {
      while (!pattern.test(output)) await sleep(20);
      const seen = output;
      output = '';
      return seen;
    });
  } finally {
    watcher.kill();
    await once(watcher, 'exit');
  }
}

function nativeSuite(project) {
  const folder = (files) =>
    createFolder(project(), { 'tsconfig.json': config(), 'a.ts': port(1), ...files });

  test('an imported script that would be its own output is reported as tsc reports it', () => {
    const ends = ['tsc', 'stock'].map((command) => {
      const app = folder({
        'tsconfig.json': config(
          { rootDir: 'src', allowJs: true, declaration: true },
          { include: ['src'] },
        ),
        'src/main.ts': `export * from '../script.js';`,
        'src/port.ts': command === 'tsc' ? port(1) : 'export {};',
        'script.js': 'export const kept = 1;',
      });
      const { status, output } = app[command]();
      return {
        status,
        codes: output.match(/TS\d+/g),
        files: app.list(),
        script: app.read('script.js'),
      };
    });
    expect(ends[0]).toEqual(ends[1]);
    expect(ends[0].codes).toContain('TS5055');
  });

  test('a watcher that starts on a finished build sees the next edit', async () => {
    const app = folder();
    app.tsc('-b');
    await watching(app, ['-b'], async (until) => {
      await until(/Found 0 errors/);
      app.write({ 'a.ts': port(2345) });
      await until(/Found 0 errors/);
      expect(app.read('dist/a.js')).toContain('2345');
    });
  });

  test("a watcher leaves another tool's work on an output, and does not retry a failed write", async () => {
    const app = folder({ 'b.ts': 'export {};', 'dist/b.js/in-the-way': '' });
    await watching(app, [], async (until) => {
      expect(await until(/Found 1 error/)).toContain('TS5033');
      app.write({ 'dist/a.js': '// Reworked.' });
      await sleep(1000);
      app.write({ 'c.ts': 'export const c: string = 1;' });
      expect((await until(/Found 2 errors/)).match(/Found/g)).toHaveLength(1);
      expect(app.read('dist/a.js')).toBe('// Reworked.');
    });
  });

  test('a watcher follows a config that breaks, goes and comes back, and the folders it includes', async () => {
    const good = config({}, { include: ['.', '../included-later/deep'] });
    good.compilerOptions.rootDir = '..';
    const app = folder({ 'tsconfig.json': good });
    await watching(app, [], async (until) => {
      await until(/Found 0 errors/);
      app.write({ 'tsconfig.json': config({ plugins: [{ name: PLUGIN, globals: 1 }] }) });
      await until(/bad-option/);
      fs.rmSync(app.path('tsconfig.json'));
      expect(await until(/Found 1 error/)).toContain('TS5083');
      app.write({ 'tsconfig.json': good });
      await until(/Found 0 errors/);
      app.write({ '../included-later/deep/b.ts': 'export const b: string = 1;' });
      expect(await until(/Found 1 error/)).toContain('deep/b.ts(1,14): error TS2322');
    });
  });

  test('a full disk is an error', () => {
    const members = Array.from({ length: 50_000 }, (_, index) => `member${index}`);
    const app = folder({ 'b.ts': `export enum Large { ${members} }` });
    const cli = project().path('node_modules/inject.macro/dist/command/index.js');
    // The limit lets the source be copied, and stops its output.
    const limited = ['-c', 'ulimit -f 1024; exec "$0" "$1" tsc', process.execPath, cli];
    const { status, output } = project().attempt('bash', limited, { cwd: app.path() });
    expect([status > 0, output]).toEqual([true, expect.stringContaining('TS5033')]);
  });

  test('a rebuild checks and emits only what an edit reaches', () => {
    const app = folder({
      'tsconfig.json': config({ incremental: true }),
      'b.ts': 'export const b = 1;',
    });
    expect(app.tsc()).toEqual(PASSED);
    const before = fs.statSync(app.path('dist/b.js')).mtimeMs;
    app.write({ 'a.ts': port(2345) });
    expect(app.tsc()).toEqual(PASSED);
    expect(app.read('dist/a.js')).toContain('2345');
    expect(fs.statSync(app.path('dist/b.js')).mtimeMs).toBe(before);
  });

  test.each([['-b'], ['--incremental']])(
    '%s sees an edit that keeps its time, and a lost output',
    (flag) => {
      const app = folder({ 'tsconfig.json': config({ composite: true }), 'b.ts': 'export {};' });
      expect(app.tsc(flag)).toEqual(PASSED);
      app.write({ 'a.ts': port(2) });
      fs.utimesSync(app.path('a.ts'), 1e9, 1e9);
      expect(app.tsc(flag)).toEqual(PASSED);
      expect(app.read('dist/a.js')).toContain('(2)');
      fs.rmSync(app.path('dist/b.js'));
      expect([app.tsc(flag), app.read('dist/b.js')]).toEqual([PASSED, 'export {};\n']);
    },
  );

  test('-p neither builds nor touches a reference, whatever its flags', () => {
    const app = folder({
      'tsconfig.json': config(
        { incremental: true },
        { files: ['a.ts'], references: [{ path: 'lib' }] },
      ),
      'lib/tsconfig.json': config({ composite: true }),
      'lib/b.ts': port(2),
    });
    expect(app.tsc('--outDir', 'other')).toEqual(PASSED);
    expect([app.list('lib'), app.list('other')]).toEqual([
      ['b.ts', 'tsconfig.json'],
      ['a.js', 'tsconfig.tsbuildinfo'],
    ]);
  });

  test.each([
    '{ "compilerOptions": { "declarationDir": "types" /* } */, "inlineSourceMap": true, "sourceMap": true, }, } // }',
    '{ "compilerOptions": { "strict": true }, "compilerOptions": { "declarationDir": "types" } }',
    '{ "compilerOptions": { strict: true } }',
  ])('options are added to %s as tsc adds them', (text) => {
    const app = folder({ 'tsconfig.json': text });
    const flags = ['--noEmit', '--skipLibCheck', '--declarationDir', 'null'];
    const ofConfig = ({ output }) => output.match(/^(tsconfig\.json|error).*/gm);
    expect(ofConfig(app.tsc(...flags))).toEqual(ofConfig(app.stock(...flags)));
  });

  test('--outDir wins over one with ${configDir}', () => {
    const app = folder({ 'tsconfig.json': config({ outDir: '${configDir}/dist' }) });
    expect([app.tsc('--outDir', 'other'), app.list('other')]).toEqual([PASSED, ['a.js']]);
    expect(app.list()).not.toContain('dist');
  });

  describe('an error in generated text alone', () => {
    const source = `import inject from 'inject.macro';
      export class A { @inject({ n: 1 }) #m() { return n; } }`;
    // TypeScript allows no legacy decorator there, but the macro's is never compiled as one.
    const legacy = (options) => config({ ...options, experimentalDecorators: true });

    test('does not stop noEmitOnError', () => {
      const app = folder({
        'tsconfig.json': legacy({ noEmitOnError: true, incremental: true }),
        'a.ts': source,
      });
      for (const result of [app.tsc(), app.tsc()]) expect(result).toEqual(PASSED);
      expect(app.read('dist/a.js')).not.toContain('inject(');
    });

    test.each(['noEmit', 'noEmitOnError'])("hides no declaration's error under %s", (name) => {
      const app = folder({
        'tsconfig.json': legacy({ [name]: true, declaration: true }),
        'a.ts': source,
        'b.ts': 'export const b = new (class { private c = 1; })();',
      });
      expect(app.tsc().output).toMatch(/^b\.ts\(1,14\): error TS4094/);
      expect(app.list()).not.toContain('dist');
    });
  });

  test('a check between two builds makes the second write nothing', () => {
    const app = folder({ 'tsconfig.json': config({ incremental: true }), 'b.ts': 'export {};' });
    const timeAfter = (...flags) => (app.tsc(...flags), fs.statSync(app.path('dist/b.js')).mtimeMs);
    expect(new Set([timeAfter(), timeAfter('--noEmit'), timeAfter()]).size).toBe(1);
  });

  test.each(['-b', '--incremental'])(
    'a save during %s that is undone leaves nothing behind',
    (flag) => {
      const levels = (value) => `export const enum E { A = ${value} }`;
      const app = folder({
        'tsconfig.json': config({ composite: true }),
        'a.ts': `import { E } from './e.js';\n${port('E.A')}`,
        'e.ts': levels(2),
        // Saves when the compiler for the JavaScript starts, which is the one that reads by itself.
        'saving.cjs': `const processes = require('node:child_process'), { spawn } = processes;
        processes.spawn = (program, args, options) => {
          if (!args.join().includes('readFile')) require('node:fs').writeFileSync('e.ts', '${levels(999)}');
          return spawn(program, args, options);
        };`,
      });
      app.env.NODE_OPTIONS = '--require ./saving.cjs';
      app.tsc(flag);
      expect(app.read('dist/a.js')).toContain('999');
      delete app.env.NODE_OPTIONS;
      app.write({ 'e.ts': levels(2) });
      expect([app.tsc(flag), app.read('dist/a.js').includes('999')]).toEqual([PASSED, false]);
    },
  );

  const linked = (app, lib, back = []) => ({
    'app/tsconfig.json': config(
      { composite: true, ...app },
      { references: [{ path: '../lib', circular: true }] },
    ),
    'lib/tsconfig.json': config({ composite: true, ...lib }, { references: back }),
  });
  test.each([
    ['a circle', linked({}, {}, [{ path: '../app' }]), '-b app'],
    ['a circle further up', linked({}, {}, [{ path: '.' }]), '-p app'],
    ['a reference that is not composite', linked({}, { composite: false }), '-p app'],
    ['one .tsbuildinfo for two', linked({ outDir: '../out' }, { outDir: '../out' }), '-b app'],
    ['no config for the state', {}, 'a.ts --ignoreConfig --incremental --noCheck --outDir out'],
  ])('%s ends as under stock tsc', (_, configs, command) => {
    const [ours, stock] = ['tsc', 'stock'].map((tool) => {
      const text = tool === 'tsc' ? port(1) : 'export {};';
      const app = folder({ ...configs, 'app/b.ts': text, 'lib/c.ts': text });
      const { status, output } = app[tool](...command.split(' '));
      return { status, output: output.replaceAll(app.path(), ''), files: app.list() };
    });
    expect(ours).toEqual(stock);
  });

  test('a watcher tells of a new circle once, and builds again when it is gone', async () => {
    const good = config({ composite: true });
    const app = folder({ 'tsconfig.json': good });
    await watching(app, ['-b'], async (until) => {
      await until(/Found 0 errors/);
      app.write({ 'tsconfig.json': { ...good, references: [{ path: '.' }] } });
      await until(/TS6202/);
      await sleep(500);
      app.write({ 'tsconfig.json': good });
      expect(await until(/Found 0 errors/)).not.toContain('TS6202');
    });
  });

  test('the map of declarations that have not changed follows the source', () => {
    const source = `import inject from 'inject.macro';
      @inject({ Base: Map<string, number> }) export class A extends Base { size2 = 1; }`;
    const [first, second] = [source, `\n${source}`].map((text) =>
      folder({ 'tsconfig.json': config({ composite: true, declarationMap: true }), 'a.ts': text }),
    );
    first.tsc();
    first.write({ 'a.ts': `\n${source}` });
    expect([first.tsc(), second.tsc()]).toEqual([PASSED, PASSED]);
    expect(first.read('dist/a.d.ts.map')).toBe(second.read('dist/a.d.ts.map'));
  });

  test('bytes that are not UTF-8 reach the outputs', () => {
    const rest = '\n/** déjà vu */\nexport const word: string = "café";';
    const latin = (text) => Buffer.from(text, 'latin1');
    const app = folder({
      'tsconfig.json': config({ declaration: true }),
      'a.ts': latin(port(1) + rest),
      'b.ts': latin(rest),
    });
    expect(app.tsc()).toEqual(PASSED);
    for (const name of ['a.js', 'b.js', 'a.d.ts', 'b.d.ts']) {
      const text = fs.readFileSync(app.path('dist', name), 'latin1');
      expect(text).toMatch(name.endsWith('.js') ? /déjà vu[^]*café/ : /déjà vu/);
    }
  });

  solutionTests(project);
}

function solutionTests(project) {
  test.each([
    ['a backslash and a tab', (text) => text],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('-b checks the references of a config with %s', (_, encode) => {
    const app = createFolder(project(), {
      'tsconfig.json': encode(
        '{ "files": [], "exclude": ["app\\dist", "\t"], "references": [{ "path": "app" }] }',
      ),
      'app/tsconfig.json': config({ noEmit: true }),
      'app/a.ts': `${port(1)}\nexport const wrong: string = port();`,
    });
    expect(app.tsc('-b').output).toMatch(/^app\/a\.ts\(3,14\): error TS2322/);
  });
}

function noEmitSuite(project) {
  const folder = (options) =>
    createFolder(project(), { 'tsconfig.json': config(options), 'a.ts': port(1) });

  test.each(['-p .', '-b', '--watch'])('%s stops before it writes, if it would emit', (command) => {
    const app = folder({ incremental: true });
    const before = app.list();
    expect(app.tsc(...command.split(' '))).toEqual({
      status: 1,
      output: expect.stringContaining('typescript@7.1'),
    });
    expect(app.list()).toEqual(before);
  });

  test("the macro's options are read from a config in UTF-16", () => {
    const base = config({ noEmit: true, plugins: [{ name: PLUGIN, globals: ['ambient'] }] });
    const app = createFolder(project(), {
      'base.json': Buffer.from(`\uFEFF${JSON.stringify(base)}`, 'utf16le'),
      'tsconfig.json': { extends: './base.json' },
      'globals.d.ts': 'declare const ambient: string;',
      'a.ts': `import inject from 'inject.macro';
        const scope = { ambient: 1 };
        export const text: string = inject(scope, () => ambient)();`,
    });
    expect(app.check()).toEqual(PASSED);
  });

  test('a config that only lists others is not refused', () => {
    const app = createFolder(project(), {
      'tsconfig.json': { files: [], references: [{ path: 'app' }] },
      'app/tsconfig.json': config({ noEmit: true }),
      'app/a.ts': port(1),
    });
    expect(app.tsc()).toEqual(PASSED);
  });

  test('a watcher that emits nothing sees an edit', async () => {
    const app = folder({ noEmit: true });
    await watching(app, ['-b'], async (until) => {
      await until(/Found 0 errors/);
      app.write({ 'a.ts': `${port(1)}\nport(1);` });
      expect(await until(/Found 1 error/)).toContain('a.ts(3,6): error TS2554');
    });
  });

  test('an API that is not as we know it is named', () => {
    const app = folder();
    const real = project().path('node_modules/typescript');
    fs.cpSync(real, app.path('node_modules/typescript'), { recursive: true });
    const manifest = { ...require(`${real}/package.json`), version: '7.2.0' };
    app.write({ 'node_modules/typescript/package.json': manifest });
    expect(app.tsc()).toEqual({
      status: 1,
      output: expect.stringMatching(/has 7\.2\.0, which it does not recognise(?![^]*\n +at )/),
    });
  });

  solutionTests(project);
}

module.exports = { nativeSuite, noEmitSuite };
