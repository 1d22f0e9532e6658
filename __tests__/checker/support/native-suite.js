// What inject-macro does itself on TypeScript 7, where earlier versions leave it to tsc.
const { once } = require('node:events');
const fs = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { PLUGIN, SMALL, createFolder } = require('./folders.js');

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

  test('an interrupted build leaves no temporary files', async () => {
    const app = folder({ 'tmp/.keep': '' });
    Object.assign(app.env, { TMPDIR: app.path('tmp'), NODE_DISABLE_COMPILE_CACHE: '1' });
    const build = app.start();
    const watcher = fs.watch(app.path('tmp'), () => build.kill('SIGINT'));
    await once(build, 'exit');
    watcher.close();
    expect(app.list('tmp')).toEqual(['.keep']);
  });
}

module.exports = { nativeSuite };
