// Each release's own tests of `inject.macro/runtime`, of `inject.macro/testing`, and of its output
// beside React Compiler and Lingui, on today's package.
import fs from 'node:fs';
import path from 'node:path';
import { Project, root } from '../support/project';
import { guard } from './support/guard';
import { fromEachRelease } from './support/programs';

const readTests = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.test.js'))
    .map((id) => ({ id, files: { [id]: fs.readFileSync(path.join(folder, id), 'utf8') } }))
    .filter(
      ({ id, files }) =>
        /^(company|neighbours).(react|other)[^.]*\.test/.test(id) ||
        /from '(\.\.\/)+dist\/(runtime|testing)\b/.test(files[id]),
    );

/** The tests import today's package, and today's helpers, which compile with it and link to it. */
const config = {
  testTimeout: 600_000,
  moduleNameMapper: {
    '^(?:\\.\\./)+dist/(runtime|testing)(/index)?(\\.js)?$': path.join(root, 'dist/$1'),
    '^\\./(support|lingui\\.config\\.json)$': path.join(root, '__tests__/neighbours/$1'),
    '^\\.\\.?/support/(pipelines|project)(\\.js)?$': path.join(root, '__tests__/support/$1'),
  },
  transform: {
    '(\\.test|neighbours.support)\\.js$': [
      require.resolve('babel-jest'),
      { cwd: root, configFile: path.join(root, 'babel.config.js') },
    ],
  },
  modulePaths: [path.join(root, 'node_modules')],
  cacheDirectory: '<rootDir>/cache',
};

function run(tests) {
  const project = new Project({ 'jest.config.json': config }).link();
  for (const { id, files } of tests) project.write({ [id]: Object.values(files)[0] });
  const jest = [
    require.resolve('jest/bin/jest'),
    '--runInBand',
    '--json',
    '-c',
    project.path('jest.config.json'),
  ];
  // Babel finds plugins from the working folder.
  const { stdout, stderr } = project.attempt(process.execPath, jest, { cwd: root });
  project.remove();
  if (!stdout) throw new Error(stderr);
  const { testResults } = JSON.parse(stdout);
  return Object.fromEntries(
    tests.map(({ id }) => {
      const { status, message } = testResults.find(({ name }) => name === project.path(id));
      return [id, status === 'passed' ? {} : { failure: message || `Its status is ${status}.` }];
    }),
  );
}

guard('runtime', fromEachRelease('__tests__', readTests), { run });
