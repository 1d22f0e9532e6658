// docs/service.md on a real PostgreSQL. The files and examples come from the page itself, and each
// step has only the files that a reader would have by then.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { withAssertions } from '../support/corpus/manual.js';
import { readGuide, tryExample } from '../support/guide.js';
import { Project, root, userEnvironment } from '../support/project.js';
import { startPostgres } from '../hosts/support/postgres.js';
import { freePort } from '../hosts/support/server.js';

const page = fs.readFileSync(path.join(root, 'docs/service.md'), 'utf8');
const { steps, packages, testArgs: command } = readGuide(page);
const REGISTER = ['--import', 'inject.macro/register'];

let postgres, project;
beforeAll(async () => {
  project = new Project({ 'package.json': { type: 'module' } }).share(...packages);
  postgres = await startPostgres();
});
afterAll(() => {
  postgres?.stop();
  project?.remove();
});

/** Leaves the project as it is after a step, and gives it a new database. */
function reach(number) {
  for (const name of Object.keys(steps.at(-1).files))
    fs.rmSync(project.path(name), { force: true });
  const { files } = steps[number];
  project.write(files);
  const database = postgres.createDatabase(files['schema.sql']);
  return { database, env: { DATABASE_URL: database.url } };
}

const runAfter = (number, code) => tryExample(project, code, reach(number).env);

const examples = steps.flatMap(({ title, examples }, number) =>
  examples.map((code) => ({ title, number, code })),
);

test('every step has an example, but for the two that are run by a command', () => {
  expect(examples.map(({ number }) => number)).toEqual([1, 2, 3, 4, 6, 7, 8, 9, 10, 11, 12]);
  expect(examples.filter(({ code }) => withAssertions(code) === code)).toEqual([]);
});

test.each(examples)('$title', ({ number, code }) => runAfter(number, code));

test.each(examples.filter(({ number }) => number < 6))(
  '$title, in the finished service',
  ({ code }) => runAfter(steps.length - 1, code),
);

// What a step says in words: each file of projects/service starts with its step's number.
const claims = path.join(__dirname, '../hosts/projects/service');
test.each(fs.readdirSync(claims))('%s', (name) =>
  runAfter(parseInt(name), fs.readFileSync(path.join(claims, name), 'utf8')),
);

test('5. a request that has started is finished before the pool closes', async () => {
  const { database, env } = reach(5);
  database.query(`
    CREATE FUNCTION slowly() RETURNS trigger LANGUAGE plpgsql
      AS 'BEGIN PERFORM pg_sleep(3); RETURN NEW; END';
    CREATE TRIGGER slowly BEFORE UPDATE ON accounts
      FOR EACH ROW WHEN (NEW.name = 'ada') EXECUTE FUNCTION slowly()`);
  const PORT = await freePort();
  const server = spawn(process.execPath, [...REGISTER, 'main.js'], {
    cwd: project.dir,
    env: { ...userEnvironment(), ...env, PORT },
  });
  let output = '';
  for (const stream of [server.stdout, server.stderr])
    stream.on('data', (text) => (output += text));
  const closed = once(server, 'close');
  const until = async (isMet) => {
    while (!(await isMet())) {
      if (server.exitCode !== null) throw new Error(`The server stopped:\n${output}`);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  };

  try {
    const url = `http://127.0.0.1:${PORT}/payments`;
    await until(() => fetch(url).catch(() => false));
    const response = fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-user': 'ada' },
      body: JSON.stringify({ id: 'r1', to: 'bob', amount: 30 }),
    });
    const sleepers = "SELECT pid FROM pg_stat_activity WHERE wait_event = 'PgSleep'";
    await until(() => database.query(sleepers).length > 0);
    server.kill('SIGTERM');

    expect((await response).status).toBe(201);
    expect(await closed).toEqual([0, null]);
    expect(output).toBe('Stopped, with 0 connections open\n');
    expect(database.query('SELECT * FROM accounts ORDER BY name')).toEqual(['ada|70', 'bob|130']);
  } finally {
    server.kill('SIGKILL');
  }
});

describe('13. tests', () => {
  test('they pass, and leave nothing behind', () => {
    const { database, env } = reach(13);
    expect(project.run(process.execPath, command, { env })).toMatch(/pass 2\n. fail 0\n/);
    expect(database.query('SELECT * FROM accounts ORDER BY name')).toEqual(['ada|100', 'bob|100']);
    // A sequence is not rolled back, so it shows that the tests did write to this database.
    const entries = 'SELECT count(*), (SELECT last_value FROM entries_id_seq) FROM entries';
    expect(database.query(entries)).toEqual(['0|3']);
  });

  test('one can fail, and one can call a serializable function', () => {
    const { env } = reach(13);
    project.write({
      'bank.test.js': `${project.read('bank.test.js')}
        import inject from 'inject.macro';
        import { withSerializable } from './serializable.js';
        const read = inject.around(withSerializable, async () => balanceOf('ada'));
        test('right', rolledBack(async () => assert.equal(await read(), 100)));
        test('wrong', rolledBack(async () => assert.equal(await read(), 99)));`,
    });
    expect(project.attempt(process.execPath, command, { env }).output).toMatch(
      /100 !== 99[^]*pass 3\n. fail 1\n/,
    );
  });
});
