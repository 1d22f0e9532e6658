// What the manual's block for better-sqlite3 has to do. Each result is read on another connection.
// Its calls cannot overlap, and it has no connection to lose. The nearest things are parts in a row,
// a transaction that SQLite ends by itself, and a commit that finds the file locked.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import Database from 'better-sqlite3';
import inject from 'inject.macro';
import { db, withSavepoint, withSerializable, withTransaction } from '../manual/better-sqlite3.js';

const observer = new Database(process.env.DATABASE_FILE, { timeout: 0 });
observer.exec('create table transfers (id int primary key)');
db.pragma('busy_timeout = 0');

const under = (wrapper) => inject.around(wrapper, (body) => body(tx));
const transaction = under(withTransaction);
const part = under(withSavepoint);
const serializable = under(withSerializable);
const fresh = under(withTransaction.fresh);

const insert = (tx, id) => tx.prepare('insert into transfers values (?)').run(id);
const write = (id) => transaction((tx) => insert(tx, id));
const rows = () => observer.prepare('select id from transfers order by id').pluck().all();
const DUPLICATE = { code: 'SQLITE_CONSTRAINT_PRIMARYKEY' };
const BUSY = { code: 'SQLITE_BUSY' };
const refusal = new Error('refused');

function writeAndRefuse(id) {
  write(id);
  throw refusal;
}

/** `action` asserts what callers are told, and `committed` lists the rows that it must leave. */
function check(name, committed, action) {
  test(name, async () => {
    observer.exec('delete from transfers');
    await action();
    assert.deepEqual(rows(), committed);
    assert.equal(db.inTransaction, false);
  });
}

check('a commit has the rows of all joiners', [1, 2], () => {
  const seen = transaction(() => {
    [1, 2].forEach(write);
    return rows();
  });
  assert.deepEqual(seen, []);
});

check('a caught failure of a joiner fails the owner', [], () => {
  const body = () => assert.throws(() => transaction(() => writeAndRefuse(1)), refusal);
  assert.throws(() => transaction(body), { cause: refusal });
});

check('an SQL error that is caught in a body undoes only its statement', [1, 2, 3], () => {
  const twice = (id) => (tx) => {
    insert(tx, id);
    assert.throws(() => insert(tx, id), DUPLICATE);
  };
  transaction((tx) => {
    twice(1)(tx);
    transaction(twice(2));
    part(twice(3));
  });
});

check('an SQL error that is caught around a joiner fails the owner', [], () => {
  const body = () => assert.throws(() => [1, 1].forEach(write), DUPLICATE);
  assert.throws(
    () => transaction(body),
    ({ cause }) => cause.code === DUPLICATE.code,
  );
});

check('parts in a row, and inside each other, keep exactly what succeeded', [1, 3, 5], () =>
  transaction(() => {
    write(1);
    assert.throws(() => part(() => [2, 1].forEach(write)), DUPLICATE);
    part(() => {
      write(3);
      assert.throws(() => part(() => writeAndRefuse(4)), refusal);
      part(() => write(5));
    });
    const outer = () => {
      write(6);
      part(() => write(7));
      writeAndRefuse(8);
    };
    assert.throws(() => part(outer), refusal);
  }),
);

check('withSerializable has the write lock from the start', [1, 3], () => {
  transaction(() => insert(observer, 1));
  serializable(() => {
    assert.throws(() => insert(observer, 2), BUSY);
    write(3);
  });
});

check('.fresh is refused inside a transaction', [1, 3], () => {
  fresh(() => write(1));
  transaction(() => {
    assert.throws(() => fresh(() => write(2)), /already open/);
    write(3);
  });
});

check('an async function is refused before it writes', [], async () => {
  const late = inject.around(withTransaction, async () => insert(tx, await 1));
  await assert.rejects(late, TypeError);
});

check('a transaction that SQLite has ended is an error, and so is a later part', [], () => {
  const end = (tx) => tx.exec('insert or rollback into transfers values (1)');
  for (const step of [end, () => part(end)]) {
    const body = (tx) => {
      write(1);
      assert.throws(() => step(tx), DUPLICATE);
      assert.throws(() => part(() => write(2)), /rolled back/);
    };
    assert.throws(() => transaction(body), /no transaction is active/);
  }
});

check('a commit that finds the file locked is an error', [2], () => {
  observer.transaction(() => {
    rows();
    assert.throws(() => write(1), BUSY);
  })();
  write(2);
});
