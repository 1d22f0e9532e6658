import path from 'node:path';
import { Project, root } from '../support/project.js';
import { checkJest, JEST_BASE } from './support/jest.js';
import { copyInto } from './support/projects.js';

let project;
beforeAll(() => {
  project = copyInto(new Project(), path.join(root, 'examples/babel-jest'));
  project.install('@babel/preset-typescript@7', '@swc/core@1.16', '@swc/jest');
});
afterAll(() => project?.remove());

describe('the Babel example', () => {
  test('passes its tests', () => {
    expect(project.attempt('npm', ['test']).output).toMatch(/Tests: +2 passed, 2 total/);
  });

  test('builds and runs, with no trace of override', () => {
    expect(project.run('npm', ['start'])).toContain('total: 2 x tea\n9.00 EUR\n');
    expect(project.read('dist/prices.js')).not.toContain('inject.macro');
  });
});

describe('override, coverage, stack traces and jest.mock work', () => {
  beforeAll(() => copyInto(project, 'jest'));

  const configWith = (transformer) =>
    `{ ...${JEST_BASE}, transform: ${JSON.stringify({ '\\.ts$': transformer })} }`;
  const options = { overridable: true };
  const presets = [
    ['@babel/preset-env', { targets: { node: 'current' } }],
    '@babel/preset-typescript',
  ];
  const babel = (config) => ['babel-jest', { configFile: false, presets, ...config }];
  const swc = (experimental) => [
    '@swc/jest',
    { jsc: { parser: { syntax: 'typescript' }, experimental } },
  ];
  const plugins = [['inject.macro/swc-plugin', options]];

  test.each(
    Object.entries({
      'babel-jest and babel-plugin-macros': babel({ plugins: [['macros', { inject: options }]] }),
      'babel-jest and inject.macro/babel': babel({ plugins: [['inject.macro/babel', options]] }),
      'babel-jest and babel-plugin-macros in a preset': babel({
        presets: ['./preset.js', ...presets],
      }),
      '@swc/jest and the plugin': swc({ plugins }),
      '@swc/jest and the plugin, run first': swc({ plugins, runPluginFirst: true }),
    }),
  )('with %s', (_, transformer) => {
    checkJest(project, `module.exports = ${configWith(transformer)};`);
  });

  test.each([swc(), babel()])('with %s and withInjectJest', (...transformer) => {
    const config = `withInjectJest(${configWith(transformer.slice(0, 2))}, { overridable: true })`;
    checkJest(
      project,
      `const { withInjectJest } = require('inject.macro/next'); module.exports = ${config};`,
    );
  });
});

test.each([
  ['withInject({})', 'withInject needs the package "next"'],
  ["withInjectJest({ transform: { x: 'ts-jest' } })", 'cannot find the transformer "ts-jest"'],
  ['withInjectJest({})', 'withInjectJest found no "transform"'],
])('%s says what is missing', (call, message) => {
  const { stderr } = project.attempt('node', ['-e', `require('inject.macro/next').${call}`]);
  expect(stderr).toContain(message);
});
