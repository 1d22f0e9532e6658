// The service in examples/api, installed and run as its README says.
import path from 'node:path';
import { Project, root } from '../support/project.js';
import { copyInto, installExample } from '../hosts/support/projects.js';

let project;
beforeAll(() => {
  project = installExample(copyInto(new Project(), path.join(root, 'examples/api')));
});
afterAll(() => project?.remove());

test('it passes its tests', () => {
  expect(project.run('npm', ['test'])).toMatch(/pass 11\n. fail 0\n/);
});

test('it leaks no connection and no name under load', () => {
  expect(project.run('npm', ['run', 'load'])).toMatch(/750 transfers committed[^]*pass 1\n/);
});

test('stock tsc accepts it, and knows the names', () => {
  project.run('npm', ['run', 'check']);
  const source = project.read('src/repositories.ts');
  project.write({ 'src/typo.ts': source.replace('db.query(update', 'db.qeury(update') });
  expect(project.attempt('tsc').output).toMatch(/^src\/typo\.ts.*'qeury'.*'Connection'/);
});
