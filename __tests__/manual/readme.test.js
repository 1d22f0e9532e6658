// The README's examples, run with its commands and compiled with its config files.
import manifest from '../../package.json';
import { Project } from '../support/project';
import {
  OTHER_FORMS_PRINT,
  blockWith,
  database,
  firstExample,
  firstSteps,
  otherForms,
  readme,
} from '../support/readme';

const project = new Project({
  'babel.config.json': blockWith('"inject.macro/babel"'),
  '.swcrc': blockWith('"inject.macro/swc-plugin"'),
  'example.js': otherForms(),
}).link('@babel/core', '@swc/core');
afterAll(() => project.remove());

test('the first example becomes the closure that is shown', () => {
  const { expand, closure } = firstSteps();
  const command = project.path('node_modules/inject.macro', manifest.bin['inject-macro']);
  const args = expand.replace('npx inject-macro ', '').split(' ');
  expect(project.write(firstExample()).run(process.execPath, [command, ...args])).toContain(
    closure,
  );
});

describe('the transaction', () => {
  const run = (entry, files) => {
    project.write({ 'bank.mjs': `${database}\n${blockWith('share(')}`, ...files });
    return project.run(process.execPath, ['--import', entry, '--test-reporter=tap', 'main.mjs']);
  };

  test('is passed by hand in the code before', () => {
    const main = `${database}\n${blockWith('add(tx, ')}\nconsole.log(JSON.stringify(transactions));`;
    expect(JSON.parse(run('inject.macro/register', { 'main.mjs': main }))).toEqual([
      ['ada -5', 'bob 5', 'commit'],
    ]);
  });

  test('is one for a call and its callees, and another for a call that overlaps', () => {
    const main = `import { add, transactions, transfer } from './bank.mjs';
      await Promise.allSettled([transfer('ada', 'bob', 5), transfer('cy', 'nobody', 7), add('di', 1)]);
      console.log(JSON.stringify(transactions));`;
    expect(JSON.parse(run('inject.macro/register', { 'main.mjs': main }))).toEqual([
      ['ada -5', 'bob 5', 'commit'],
      ['cy -7', 'rollback'],
      ['di 1', 'commit'],
    ]);
  });

  test('is not opened by its test', () => {
    const main = `import assert from 'node:assert/strict';
      import { mock, test } from 'node:test';
      import { transactions, transfer, withTransaction } from './bank.mjs';
      ${blockWith('override.wrapper(')}
      test('the database is untouched', () => assert.deepEqual(transactions, []));`;
    expect(run('inject.macro/register/overridable', { 'main.mjs': main })).toContain('# pass 2');
  });
});

test.each(['Vitest', 'Jest', '`node --test`'])('the row for %s turns fakes on', (runner) => {
  const row = readme.split('\n').find((line) => line.startsWith(`| ${runner} `));
  expect(row).toMatch(/overridable: true|register\/overridable/);
});

test.each(['@babel/core', '@swc/core'])('%s', (host) => {
  const compile = `console.log(require('${host}').transformFileSync('example.js').code)`;
  project.write({ 'out.mjs': project.run(process.execPath, ['-e', compile]) });
  expect(project.run(process.execPath, ['out.mjs'])).toBe(OTHER_FORMS_PRINT);
});
