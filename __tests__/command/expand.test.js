import fs from 'node:fs';
import path from 'node:path';
import { Project, root } from '../support/project';

const SOURCE = `import inject from 'inject.macro';
const data = { größe: 2 };
console.log(inject(data, () => [größe, typeof fromHost])().join());
`;
const utf16 = Buffer.from(`\uFEFF${SOURCE}`, 'utf16le');

const project = new Project({
  'plain.mjs': SOURCE,
  'utf16le.mjs': utf16,
  'utf16be.mjs': Buffer.from(utf16).swap16(),
  'unmarked.mjs': utf16.subarray(2),
  'latin1.mjs': Buffer.from(SOURCE, 'latin1'),
  'script.cjs': `const inject = require('inject.macro');\nconsole.log(inject({ a: 010 }, () => a)());`,
  'view.tsx': `import inject from 'inject.macro';\nexport @other @inject({ a: 1 }) class A { view = () => <b>{a as number}</b>; }`,
  'no-macro.js': 'export const a = 1;\n',
  'misuse.js': `import inject from 'inject.macro';\n\ninject({ 'user-name': 1 }, () => {});\n`,
  'broken.js': `import inject from 'inject.macro';\nconst = 1;\n`,
}).link();
afterAll(() => project.remove());

const cli = (...args) =>
  project.attempt(process.execPath, [path.join(root, 'dist/command/index.js'), ...args]);

function expectFailure({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at |backtrace|<unknown>/im);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
}

describe.each(['babel', 'swc'])('--compiler %s', (compiler) => {
  const expand = (...args) => cli('expand', '--compiler', compiler, ...args);

  function expandAndRun(file, ...args) {
    const { status, stdout, stderr } = expand(file, ...args);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    project.write({ [`out/${file}`]: stdout });
    return project.attempt(process.execPath, [`out/${file}`]).output;
  }

  test.each(['plain.mjs', 'utf16le.mjs', 'utf16be.mjs'])(
    'prints code that runs, for %s',
    (file) => {
      expect(expandAndRun(file, '--globals', 'other, fromHost')).toBe('2,undefined\n');
    },
  );

  test('infers a name that --globals does not list', () => {
    expect(expandAndRun('plain.mjs')).toContain('lacks "fromHost"');
  });

  test('reads a sloppy script', () => {
    expect(expandAndRun('script.cjs')).toBe('8\n');
  });

  test('takes --overridable', () => {
    expect(expand('plain.mjs', '--overridable').stdout).toContain('expose');
  });

  test('keeps JSX and other decorators', () => {
    const { stdout } = expand('view.tsx');
    expect(stdout).toMatch(/^(?=[^]*\bother\b)(?=[^]*<b>)/);
    expect(stdout).not.toContain('inject');
  });

  test('prints a file without the macro', () => {
    expect(expand('no-macro.js').stdout).toBe('export const a = 1;\n');
  });

  test('leaves nothing in the working folder', () => {
    const before = fs.readdirSync(project.dir);
    expand('plain.mjs');
    expect(fs.readdirSync(project.dir)).toEqual(before);
  });

  test.each([
    ['misuse.js', /^(?=[^]*misuse\.js:3)(?=[^]*inject\.macro\(bad-name\))/],
    ['broken.js', /broken\.js:2/],
  ])('reports the line of the error in %s', (file, message) => {
    expectFailure(expand(file), message);
  });
});

test('--help prints the usage', () => {
  expect(cli('expand', '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--compiler babel|swc'),
  });
});

test.each([
  [[], /Name one file/],
  [['plain.mjs', 'script.cjs'], /Name one file/],
  [['absent.js'], /Cannot read absent\.js/],
  [['.'], /Cannot read \./],
  [['latin1.mjs'], /not UTF-8/],
  [['unmarked.mjs'], /not UTF-8/],
  [['plain.mjs', '--compiler', 'tsc'], /no compiler "tsc"/],
  [['plain.mjs', '--compiler'], /--compiler/],
  [['plain.mjs', '--fast'], /--fast/],
])('rejects %j', (args, message) => {
  expectFailure(cli('expand', ...args), message);
});
