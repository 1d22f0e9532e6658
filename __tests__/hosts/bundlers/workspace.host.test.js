// A pnpm workspace, whose packages are symbolic links, with the releases that need Node.js 24.
import path from 'node:path';
import { CERTIFICATES, Project } from '../../support/project.js';
import { BUNDLED_RESULTS } from '../support/bundlers.js';
import { pathWithNode24 } from '../support/nodes.js';
import { copyInto } from '../support/projects.js';

let tools, project;
beforeAll(() => {
  tools = new Project().npmInstall(['pnpm@10']);
  const macro = { 'inject.macro': `file:${tools.pack()}` };
  const dependencies = {
    ...{ ...macro, shared: 'workspace:*', vite: '8', vitest: '5', esbuild: '*', webpack: '5' },
    ...{ rollup: '5', '@rollup/plugin-node-resolve': '*', '@rollup/plugin-swc': '*' },
    ...{ '@swc/core': '1', 'swc-loader': '*', 'webpack-cli': '7' },
  };
  project = copyInto(new Project(), 'bundlers').write({
    'package.json': { private: true, dependencies },
    'pnpm-workspace.yaml': 'packages: [packages/*]',
    'packages/shared/package.json': { name: 'shared', main: 'index.ts', dependencies: macro },
    'packages/shared/index.ts': `import inject from 'inject.macro';
      const scope = { place: 'workspace' };
      export const shared = inject(scope, (): string => place);`,
    'src/both.ts': `import { shared } from 'shared'; import './main.ts'; console.log(shared());`,
    'src/shared.spec.ts': `import { shared } from 'shared'; import { expect, test } from 'vitest';
      test('a linked package', () => expect(shared()).toBe('workspace'));`,
  });
  run('node', tools.path('node_modules/pnpm/bin/pnpm.cjs'), 'install', '--prefer-offline');
});
afterAll(() => [tools, project].forEach((each) => each?.remove()));

function run(command, ...args) {
  const PATH = [project.path('node_modules/.bin'), pathWithNode24()].join(path.delimiter);
  const env = { ...CERTIFICATES, PATH, ENTRY: 'src/both.ts', OUT: `out/${command}` };
  return project.run(command, args, { env });
}

test('the tools are the releases that this file is about', () => {
  expect(run('rollup', '--version')).toMatch(/^rollup v5\./);
  expect(run('vitest', '--version')).toMatch(/^vitest\/5\..* node-v24\./);
});

test.each([
  ['vite', 'build'],
  ['rollup', '-c'],
  ['node', 'esbuild.mjs'],
  ['webpack', '-c', 'webpack.config.cjs'],
])('%s %s expands the app and a linked package', (command, ...args) => {
  run(command, ...args);
  const [shared, results] = project.attempt('node', [`out/${command}/main.cjs`]).stdout.split('\n');
  expect([shared, JSON.parse(results)]).toEqual(['workspace', BUNDLED_RESULTS]);
});

test('so does Vitest', () => {
  run('vitest', 'run', '--reporter=json', '--outputFile=report.json');
  const report = JSON.parse(project.read('report.json'));
  expect(report).toMatchObject({ numPassedTests: 3, numFailedTests: 0 });
});
