// The README's example, compiled with the README's config files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Project, root } from './support/project';

const readme = readFileSync(join(root, 'README.md'), 'utf8');
const blocks = [...readme.matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, code]) => code);
const blockWith = (text) => blocks.find((code) => code.includes(text));

const project = new Project({
  'babel.config.json': blockWith('"inject.macro/babel"'),
  '.swcrc': blockWith('"inject.macro/swc-plugin"'),
  'example.js': `
    const config = { host: 'example.com', port: 443 };
    const state = { x: 1, vx: 2 };
    const pool = { open: () => ({ find: (id) => id * 2, insert: ({ x, y }) => x + y, [Symbol.dispose]() {} }) };
    ${blockWith('class Point')}
    findUser(4).then((user) => console.log(url(), step(), user, new Point(5, 6).save()));`,
}).link('@babel/core', '@swc/core');
afterAll(() => project.remove());

test('the transaction and its test', () => {
  const pool = `export const calls = [];
    const record = (name) => async (...args) => void calls.push([name, ...args].join(' '));
    const pool = { begin: async () => ({ add: record('add'), commit: record('commit') }) };`;
  project.write({
    'bank.mjs': `${pool}\n${blockWith('yield { tx }')}`,
    'bank.test.mjs': `import assert from 'node:assert/strict';
      import { test } from 'node:test';
      import { calls, transfer, withTransaction } from './bank.mjs';
      ${blockWith('override.wrapper(')}
      test('with no fake', async () => {
        await transfer('ada', 'bob', 5);
        assert.deepEqual(calls, ['add ada -5', 'add bob 5', 'commit']);
      });`,
  });
  const flags = ['--import', 'inject.macro/register/overridable', '--test-reporter=tap'];
  expect(project.run(process.execPath, [...flags, 'bank.test.mjs'])).toContain('# pass 2');
});

test.each(['@babel/core', '@swc/core'])('%s', (host) => {
  const compile = `console.log(require('${host}').transformFileSync('example.js').code)`;
  project.write({ 'out.mjs': project.run(process.execPath, ['-e', compile]) });
  expect(project.run(process.execPath, ['out.mjs'])).toBe(
    '{ id: 4 }\nhttps://example.com:443 3 8 11\n',
  );
});
