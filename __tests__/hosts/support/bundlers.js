// Builds and runs `projects/bundlers`. CommonJS, so that scripts can use it too.
const fs = require('node:fs');

/** What `src/main.ts` prints. */
const BUNDLED_RESULTS = {
  greeting: '<b>Hello Ada',
  address: 81,
  length: ['20 cm', 'marked'],
  read: ['a.txt', { mode: 'r' }],
  closed: ['read'],
  state: { count: 3 },
  overridden: '<b>Bye Ada',
};

/** Returns how the build ended, and how its output did. */
function bundle(project, [command, ...args], entry) {
  fs.rmSync(project.path('out'), { recursive: true, force: true });
  const built = project.attempt(command, args, { env: { ENTRY: entry, OUT: 'out' } });
  const run = () => project.attempt('node', ['--enable-source-maps', 'out/main.cjs']);
  return { built, ran: built.status === 0 ? run() : undefined };
}

module.exports = { BUNDLED_RESULTS, bundle };
