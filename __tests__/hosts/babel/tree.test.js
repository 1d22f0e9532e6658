import { execFileSync } from 'node:child_process';
import { root } from '../../support/project';

test('over the corpus, every node has a place, and the scopes are as Babel would work them out', () => {
  const script = require.resolve('../support/babel-tree.js');
  const { generated, ...faults } = JSON.parse(execFileSync(process.execPath, [script, root]));
  expect(faults).toEqual({ unplaced: [], stale: [] });
  expect(generated).toBeGreaterThan(20_000);
});
