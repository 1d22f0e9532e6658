// Layered services on a real PostgreSQL, with real libraries and frameworks. Nest needs Node.js 24.
// The wrappers are the blocks of docs/databases.md, which are checked here too, to save an install.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { Project, root } from '../support/project.js';
import { expectedBooks, OPENING_BALANCE, REQUESTS, startLoad } from '../hosts/support/load.js';
import { installUnder, pathWithNode24 } from '../hosts/support/nodes.js';
import { startPostgres } from '../hosts/support/postgres.js';
import { copyInto } from '../hosts/support/projects.js';
import { withCommand } from '../hosts/support/server.js';

const REGISTER = ['--import', 'inject.macro/register'];
const LIBRARIES = ['pg', 'kysely', 'drizzle', 'prisma'];
const SERVERS = {
  Express: ['servers/express.js'],
  Fastify: ['servers/fastify.js'],
  Nest: ['--import', 'tsx', 'servers/nest.ts'],
};
const UNSHARED = { UNSHARED: '1' };
/** How long nothing may change before that counts as a hang. */
const PATIENCE = 30_000;

const page = fs.readFileSync(path.join(root, 'docs/databases.md'), 'utf8');
const BLOCKS = [...page.matchAll(/^```js\n\/\/ (.+)\.js\n([^]*?)^```/gm)].map(([, name, code]) => ({
  name,
  code,
}));

let postgres, project, database, env;
beforeAll(async () => {
  postgres = await startPostgres();
  env = { PATH: pathWithNode24() };
  project = copyInto(new Project({ 'package.json': { type: 'module' } }), 'services');
  for (const { name, code } of BLOCKS) project.write({ [`manual/${name}.js`]: code });
  installUnder(
    env,
    project,
    // Prisma's script would download its engine for migrations, which is not in the registry.
    '--ignore-scripts',
    ...['pg@8', 'kysely@0.29', 'drizzle-orm@0.45', 'knex@3', 'typeorm@1', 'sequelize@6'],
    ...['@mikro-orm/postgresql@7', 'postgres@4', 'better-sqlite3@13'],
    ...['prisma@7', '@prisma/client@7', '@prisma/adapter-pg@7'],
    ...['express@5', 'fastify@5', 'tsx@4', 'vitest@5'],
    ...['@nestjs/core@12', '@nestjs/common@12', '@nestjs/platform-express@12'],
  );
  // So would `generate`, unless it is given a path. It does not run that engine.
  const offline = { PRISMA_SCHEMA_ENGINE_BINARY: '/usr/bin/false', CHECKPOINT_DISABLE: '1' };
  project.run('node', ['node_modules/.bin/prisma', 'generate'], { env: { ...env, ...offline } });
});
beforeEach(() => {
  database = postgres.createDatabase(project.read('schema.sql'));
  env.DATABASE_URL = database.url;
});
afterAll(() => {
  postgres?.stop();
  project?.remove();
});

const balances = () => database.query('select balance from accounts order by id').map(Number);
const transfers = () => database.query('select id from transfers order by id').map(Number);
const authors = () => database.query('select id, author from transfers order by id');
const openTransactions = () =>
  database.query(`select state from pg_stat_activity
    where datname = current_database() and backend_type = 'client backend'
      and pid <> pg_backend_pid() and xact_start is not null`);

describe("the manual's block", () => {
  const ON_POSTGRESQL = [...LIBRARIES, 'knex', 'typeorm', 'mikro-orm', 'sequelize', 'postgres'];

  /** Runs a file of `checks`. A pool that has lost track of a connection keeps it from ending. */
  function expectToPass(file, settings) {
    const args = [...REGISTER, '--test-reporter=tap', `checks/${file}.js`];
    const options = { env: { ...env, ...settings, PATIENCE }, timeout: 4 * PATIENCE };
    const printed = project.attempt('node', args, options);
    if (printed.status !== 0) throw new Error(printed.output);
    expect(printed.stdout).toMatch(/^# pass [1-9]/m);
    expect(printed.output).not.toMatch(/deprecat|Warning:/i);
  }

  test.each(ON_POSTGRESQL)('for %s commits exactly what it reports', (LIBRARY) =>
    expectToPass('postgresql', { LIBRARY }),
  );

  test('for better-sqlite3 commits exactly what it reports', () =>
    expectToPass('sqlite', { DATABASE_FILE: project.path('checks.sqlite') }));

  test('is checked for every library', () => {
    const checked = ['statements', 'pool', ...ON_POSTGRESQL, 'better-sqlite3'];
    expect(BLOCKS.map(({ name }) => name).sort()).toEqual(checked.sort());
    expect(page.match(/^```\w/gm)).toHaveLength(checked.length);
  });
});

describe(`${REQUESTS} overlapping requests on a pool of two`, () => {
  /** Waits for `read()` to give `goal`, for as long as it keeps changing. */
  async function reach(goal, read) {
    let state;
    let changed = Date.now();
    while (!isDeepStrictEqual(state, goal) && Date.now() - changed < PATIENCE) {
      await sleep(100);
      const next = await read();
      if (!isDeepStrictEqual(next, state)) changed = Date.now();
      state = next;
    }
    expect(state).toEqual(goal);
  }

  /** Queues all requests at a pool that stays closed until `check` calls `release`. */
  function underLoad(server, settings, check) {
    const command = () => ['node', ...REGISTER, ...SERVERS[server]];
    return withCommand(project, command, { ...env, ...settings }, async (url) => {
      const load = startLoad(url);
      const read = async () => ({
        answered: load.answered,
        ...(await (await fetch(`${url}/usage`)).json()),
      });
      await reach({ answered: 0, taken: 0, inUse: 2, waiting: REQUESTS }, read);
      await check(load, read, () => fetch(`${url}/release`, { method: 'POST' }));
    });
  }

  test.each([
    ['Express', 'pg'],
    ['Express', 'kysely'],
    ['Fastify', 'drizzle'],
    ['Fastify', 'pg'],
    ['Nest', 'prisma'],
    ['Nest', 'drizzle'],
  ])(
    'end with exact balances and authors, and no connection in use, under %s with %s',
    (server, LIBRARY) =>
      underLoad(server, { LIBRARY }, async (load, read, release) => {
        load.leaveQueue();
        await release();
        await reach({ answered: REQUESTS, taken: REQUESTS, inUse: 0, waiting: 0 }, read);
        expect(load.wrong.slice(0, 3)).toEqual([]);
        expect({ balances: balances(), authors: authors() }).toEqual(expectedBooks());
        expect(openTransactions()).toEqual([]);
      }),
  );

  test('hang without share, as two routes hold the pool and their services wait for it', () =>
    underLoad('Express', { LIBRARY: 'drizzle', ...UNSHARED }, async (load, read, release) => {
      await release();
      await reach({ answered: 0, taken: 2, inUse: 2, waiting: REQUESTS }, read);
      expect(openTransactions()).toEqual(['idle in transaction', 'idle in transaction']);
    }));
});

function runCase(name, settings) {
  const options = { env: { ...env, ...settings }, timeout: 2 * PATIENCE };
  const printed = project.run('node', [...REGISTER, `cases/${name}.js`], options);
  return printed && JSON.parse(printed);
}

describe('a transfer that calls add and then fails', () => {
  test.each(LIBRARIES)('is rolled back with %s', (LIBRARY) => {
    expect(runCase('nested', { LIBRARY })).toBe('refused');
    expect(balances()[0]).toBe(OPENING_BALANCE);
  });

  test('keeps its debit without share', () => {
    expect(runCase('nested', { LIBRARY: 'pg', ...UNSHARED })).toBe('refused');
    expect(balances()[0]).toBe(OPENING_BALANCE - 100);
  });
});

test.each(['pg', 'drizzle'])('two parts of a compose take one connection of %s', (LIBRARY) => {
  expect(runCase('diamond', { LIBRARY })).toEqual({ taken: 50, inUse: 0, waiting: 0 });
  expect(balances()[0]).toBe(OPENING_BALANCE + 20);
  expect(transfers()).toEqual([...Array(20).keys()]);
});

test.each(['drizzle', 'prisma'])('a query of %s that nobody awaits is not run', (LIBRARY) => {
  runCase('builder', { LIBRARY });
  expect(transfers()).toEqual([2, 12, 22, 23]);
});

test.each([
  ['shared', {}, [1]],
  ['unshared', UNSHARED, [1, 21]],
])("Kysely's tx is the whole scope in compose, %s", (_, settings, committed) => {
  expect(runCase('bare', settings)).toEqual([true, 'refused']);
  expect(transfers()).toEqual(committed);
});

// Each answer is the user that a handler sees, and then the one that its stream sees.
test('a Fastify hook sets the user if it calls done, and not if it is async', () => {
  const forms = { done: 'ada ada', 'done later': 'ada ada', async: 'system system' };
  expect(runCase('fastify-hooks')).toEqual({
    onRequest: forms,
    preParsing: forms,
    preValidation: forms,
    preHandler: forms,
  });
});

test('a Nest middleware sets the user, and an interceptor does for the handler only', () => {
  expect(runCase('nest-hooks')).toEqual({
    middleware: 'ada ada',
    interceptor: 'ada system',
    'async interceptor': 'ada system',
    'interceptor that defers': 'system system',
    guard: 'system system',
  });
});

describe('a faked wrapper under Vitest', () => {
  /** The first line of each test's error, or its status. */
  function outcomes(settings) {
    const args = ['node_modules/.bin/vitest', 'run', '--root=vitest', '--reporter=json'];
    project.attempt('node', [...args, '--outputFile=report.json'], {
      env: { ...env, ...settings },
    });
    const [{ assertionResults }] = JSON.parse(project.read('vitest/report.json')).testResults;
    return assertionResults.map((each) => each.failureMessages[0]?.split('\n')[0] ?? each.status);
  }

  test.each([{}, { OVERRIDABLE: '1' }])('is replaced, with %j', (settings) => {
    const [first, second, third, value] = outcomes(settings);
    expect([first, second, third]).toEqual(['passed', 'passed', 'passed']);
    expect(value).toMatch(settings.OVERRIDABLE ? 'passed' : /Error: .*\boverridable\b/);
    expect(transfers()).toEqual([]);
  });
});
