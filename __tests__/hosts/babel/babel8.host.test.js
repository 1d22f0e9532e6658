// The whole corpus under Babel 8, which needs a newer Node than the package does.
import { readCases } from '../../support/corpus/cases';
import { testCases } from '../../support/corpus/suite';
import { PIPELINES } from '../../support/pipelines';
import { Project } from '../../support/project';
import { nodeOf } from '../support/nodes';

const BABEL = [
  'core',
  'plugin-proposal-decorators',
  'plugin-transform-class-properties',
  'plugin-transform-class-static-block',
  'plugin-transform-modules-commonjs',
  'plugin-transform-private-methods',
  'preset-env',
  'preset-react',
  'preset-typescript',
];

const project = new Project();
let node;

beforeAll(() => {
  node = nodeOf('24');
  project.install('babel-plugin-macros@3', ...BABEL.map((name) => `@babel/${name}@8`));
});
afterAll(() => project.remove());

test('the project has Babel 8', () => {
  expect(project.run(node, ['-p', `require('@babel/core').version`])).toMatch(/^8\./);
});

test('every node has a place, and the scopes are as Babel would work them out', () => {
  const script = require.resolve('../support/babel-tree.js');
  const { generated, ...faults } = JSON.parse(project.run(node, [script, project.dir]));
  expect(faults).toEqual({ unplaced: [], stale: [] });
  expect(generated).toBeGreaterThan(20_000);
});

testCases(readCases(), {
  pipelines: PIPELINES.filter((name) => name.startsWith('babel')),
  host: () => ({ project, node }),
});
