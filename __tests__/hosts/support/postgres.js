// A throw-away PostgreSQL server on loopback. CommonJS, so that scripts can use it too.
const { spawnSync } = require('node:child_process');
const { randomUUID } = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { freePort } = require('./server.js');

/** Debian keeps the server's programs off the `PATH`, in a folder for each version. */
const DEBIAN = '/usr/lib/postgresql';

function findPrograms() {
  const versions = fs.existsSync(DEBIAN) ? fs.readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const folders = [
    ...(process.env.PATH ?? '').split(path.delimiter).filter(Boolean),
    ...versions.map((version) => path.join(DEBIAN, version, 'bin')),
  ];
  const names = ['postgres', 'initdb', 'pg_ctl', 'psql'];
  const found = folders.find((each) => names.every((name) => fs.existsSync(path.join(each, name))));
  if (found) return path.resolve(found);
  throw new Error(
    'This test needs the PostgreSQL server. Install it, as with "apt-get install postgresql", ' +
      `or put the folder that holds ${names.join(', ')} on the PATH.`,
  );
}

/** The server refuses to run as root, so root runs it as `postgres`. */
function serverAccount() {
  if (process.getuid() !== 0) return {};
  const [uid, gid] = ['-u', '-g'].map((flag) =>
    parseInt(spawnSync('id', [flag, 'postgres']).stdout),
  );
  if (uid) return { uid, gid };
  throw new Error('PostgreSQL does not run as root, and there is no user "postgres" to run it.');
}

/**
 * Starts a server, which the caller has to `stop()`. `createDatabase(schema)` gives a new database:
 * its `url`, and `query(sql)`, which returns the last statement's rows as lines of `a|b`.
 */
async function startPostgres() {
  const programs = findPrograms();
  const account = serverAccount();
  const port = await freePort();
  const password = randomUUID();
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'inject-macro-postgres-'));
  const inDir = (name) => path.join(dir, name);

  function run(program, ...args) {
    // Nothing of the user's own `PG...` variables may redirect a program.
    const env = { PATH: process.env.PATH, LC_ALL: 'C', PGDATA: inDir('data') };
    const options = { ...account, cwd: dir, env, encoding: 'utf8' };
    const { status, stdout, stderr, error } = spawnSync(
      path.join(programs, program),
      args,
      options,
    );
    if (status === 0) return stdout;
    const log = fs.existsSync(inDir('log')) ? fs.readFileSync(inDir('log'), 'utf8') : '';
    throw new Error(`${program} failed: ${error ?? stderr}\n${log.slice(-2000)}`);
  }

  function stop() {
    process.off('exit', stop);
    if (fs.existsSync(inDir('data/postmaster.pid'))) run('pg_ctl', 'stop', '-m', 'immediate');
    fs.rmSync(dir, { recursive: true, force: true });
  }

  function database(name) {
    const url = `postgres://postgres:${password}@127.0.0.1:${port}/${name}`;
    const flags = ['-XqAt', '-v', 'ON_ERROR_STOP=1', '-v', 'SHOW_ALL_RESULTS=off'];
    const query = (sql) =>
      run('psql', ...flags, '-c', sql, url)
        .split('\n')
        .slice(0, -1);
    return { url, query };
  }

  let count = 0;
  function createDatabase(schema) {
    const name = `test_${++count}`;
    database('postgres').query(`create database ${name}`);
    const created = database(name);
    if (schema) created.query(schema);
    return created;
  }

  process.once('exit', stop);
  try {
    fs.writeFileSync(inDir('password'), password);
    if (account.uid) {
      for (const each of [dir, inDir('password')]) fs.chownSync(each, account.uid, account.gid);
    }
    const login = ['-U', 'postgres', '-A', 'scram-sha-256', '--pwfile', inDir('password')];
    run('initdb', ...login, '-E', 'UTF8', '--no-sync');
    const settings = `listen_addresses = '127.0.0.1'
      port = ${port}
      unix_socket_directories = ''
      fsync = off\n`;
    fs.appendFileSync(inDir('data/postgresql.conf'), settings);
    run('pg_ctl', 'start', '-w', '-l', inDir('log'));
  } catch (error) {
    stop();
    throw error;
  }
  return { createDatabase, stop };
}

module.exports = { startPostgres };
