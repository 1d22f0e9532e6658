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

test.each(['@babel/core', '@swc/core'])('%s', (host) => {
  const compile = `console.log(require('${host}').transformFileSync('example.js').code)`;
  project.write({ 'out.mjs': project.run(process.execPath, ['-e', compile]) });
  expect(project.run(process.execPath, ['out.mjs'])).toBe(
    '{ id: 4 }\nhttps://example.com:443 3 8 11\n',
  );
});
