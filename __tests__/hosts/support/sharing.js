import path from 'node:path';

export const SHARING_FILE = path.join(__dirname, '../projects/runtimes/module/sharing.js');

/** What that file's `exercise()` gives on every host. */
export const SHARING_RESULTS = {
  joined: [[1, 1, 1], 'commit a,b'],
  overlap: [[1, 2, 3].map((id) => [id, id]), 'commit a,a', 'commit b,b', 'commit c,c'],
  sibling: ['refused', 'rollback a'],
  generator: [[1, 2, 1, 3, 4], 'commit a,b', 'commit consumer', 'commit consumer', 'rollback a'],
  late: [expect.stringMatching(/^TypeError: .*\bwrite\b.*\.fresh/), 'commit '],
  caught: ['refused', 'rollback a,bad'],
  nested: [['part', 'refused', 'part'], 'commit a,c'],
  using: [[['given', 'given'], 'TypeError'], 'rollback '],
  after: ['refused', 'commit a', 'commit after a', 'rollback bad'],
  outside: [[2, 1], 'commit b', 'commit a'],
  key: [[2, 1], 'commit a2', 'commit b1'],
  commitOn: ['refused', 'commit a,bad'],
  context: [
    ['ada', 'ada', 'system'],
    ['bob', 'bob', 'system'],
    ['cy', 'system'],
    ['cy', 'system'],
  ],
};
