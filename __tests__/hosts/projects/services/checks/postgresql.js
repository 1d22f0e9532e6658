// What the manual's block for one library has to do. Each result is read on another connection.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import inject from 'inject.macro';
import { library } from '../database.js';
import { startObserver } from './observer.js';

const { withSavepoint, withSerializable, withTransaction, poolSize } = library;
const observer = startObserver();
after(library.close);

// A row in either table makes the commit itself go wrong.
observer.query(`
  create table refused_at_commit (id int references accounts deferrable initially deferred);
  create table lost_at_commit (id int);
  create function disconnect() returns trigger language plpgsql
    as 'begin perform pg_terminate_backend(pg_backend_pid()); perform pg_sleep(10); end';
  create constraint trigger lost after insert on lost_at_commit deferrable initially deferred
    for each row execute function disconnect()`);

const under = (wrapper) => inject.around(wrapper, async (body) => body(tx));
const transaction = under(withTransaction);
const part = under(withSavepoint);
const serializable = under(withSerializable);
const fresh = under(withTransaction.fresh);

const write = (id) => transaction((tx) => library.insert(tx, id));
const add = (amount) => transaction((tx) => library.update(tx, 0, amount));
const execute = (text) => transaction((tx) => library.execute(tx, text));
const divideByZero = async (tx) => library.execute(tx, 'select 1 / 0');
const ignore = () => {};
const refusal = new Error('refused');
const refuse = () => Promise.reject(refusal);
const writeAndRefuse = (id) => write(id).then(refuse);

const rows = () => observer.query('select id from transfers order by id');
const statuses = async (calls) => (await Promise.allSettled(calls)).map(({ status }) => status);
const says = (pattern) => (error) => pattern.test(inspect(error, { depth: 5 }));
const isAborted = says(/transaction (is|was) aborted|division by zero/i);

/** `action` asserts what callers are told, and `committed` lists the rows that it must leave. */
function check(name, committed, action) {
  test(name, { timeout: Number(process.env.PATIENCE) }, async () => {
    observer.query('delete from transfers; update accounts set balance = 0 where id = 0');
    await action();
    assert.deepEqual(rows(), committed);
    // A connection is also listed for a moment as it ends, or as a pool sets up its successor.
    // A leaked transaction stays, so one empty list is proof enough.
    for (let tries = 0, open; (open = observer.openTransactions()).length > 0; tries++) {
      assert.ok(tries < 1000, `A transaction was left open: ${open}`);
      await sleep(10);
    }
  });
}

/** Gives a function whose promise waits until it has been called `count` times. */
function meeting(count) {
  const { promise, resolve } = Promise.withResolvers();
  return () => (--count === 0 && resolve(), promise);
}

check('a commit has the rows of all joiners, which may overlap', [1, 2, 3, 4, 5], async () => {
  const result = await transaction(async () => {
    await write(1);
    await Promise.all([2, 3, 4, 5].map(write));
    assert.deepEqual(rows(), []);
    return 'done';
  });
  assert.equal(result, 'done');
});

check('an owner that fails keeps its error, even if that is nothing', [], async () => {
  await assert.rejects(
    transaction(() => writeAndRefuse(1)),
    (error) => error === refusal,
  );
  await assert.rejects(transaction(() => write(3).then(() => Promise.reject())));
});

check('a caught failure of a joiner fails the owner', [], async () => {
  const call = transaction(() =>
    Promise.allSettled([write(1), transaction(() => writeAndRefuse(2))]),
  );
  await assert.rejects(call, (error) => error.cause === refusal);
});

check('overlapping joiners all end when the first has an SQL error', [1], async () => {
  await write(1);
  const overlap = () => Promise.allSettled([1, 3, 5].map(write));
  const isDuplicate = says(/duplicate key|unique constraint/i);
  await assert.rejects(transaction(overlap), isDuplicate);
  await transaction(() => assert.rejects(part(overlap), isDuplicate));
});

check('a commit that the database refuses is an error', [], async () => {
  const call = transaction(() =>
    write(1).then(() => execute('insert into refused_at_commit values (-1)')),
  );
  await assert.rejects(call, says(/foreign ?key/i));
});

const CAUGHT_SQL_ERRORS = {
  "in the owner's body": (tx) => divideByZero(tx).catch(ignore),
  'in a joiner': () => transaction((tx) => divideByZero(tx).catch(ignore)),
  'around a joiner': () => transaction(divideByZero).catch(ignore),
  'before a part': async (tx) => {
    await divideByZero(tx).catch(ignore);
    await assert.rejects(part(() => write(3)));
    // A library that has ended the transaction by now would commit this row by itself.
    await write(5).catch(ignore);
    assert.deepEqual(rows(), []);
  },
};

for (const [where, step] of Object.entries(CAUGHT_SQL_ERRORS)) {
  check(`an SQL error that is caught ${where} fails the owner`, [], () =>
    assert.rejects(
      transaction((tx) => write(1).then(() => step(tx))),
      isAborted,
    ),
  );
}

check('an SQL error that is caught around a part undoes only that', [1, 5], () =>
  transaction(async () => {
    await write(1);
    await assert.rejects(
      part((tx) => write(3).then(() => divideByZero(tx))),
      says(/division by zero/),
    );
    await write(5);
  }),
);

check('an SQL error that is caught inside a part fails only that', [1, 5], () =>
  transaction(async () => {
    await write(1);
    await assert.rejects(
      part((tx) => write(3).then(() => divideByZero(tx).catch(ignore))),
      isAborted,
    );
    await write(5);
  }),
);

check('overlapping parts keep exactly what succeeded', [1, 2, 5, 8, 10], async () => {
  const endings = [
    ignore,
    refuse,
    divideByZero,
    ignore,
    (tx) => divideByZero(tx).catch(ignore),
    () => transaction(refuse).catch(ignore),
    ignore,
    refuse,
  ];
  const told = await transaction(async () => {
    await write(1);
    const parts = endings.map((end, index) => part((tx) => write(2 + index).then(() => end(tx))));
    return statuses(parts).finally(() => write(10));
  });
  assert.deepEqual(
    told,
    endings.map((end) => (end === ignore ? 'fulfilled' : 'rejected')),
  );
});

check('a part inside a part is undone alone, or with it', [1, 2, 4, 5, 10], () =>
  transaction(async () => {
    await write(1);
    await part(async () => {
      await write(2);
      await assert.rejects(
        part(() => writeAndRefuse(3)),
        refusal,
      );
      await part(() => write(4));
      await write(5);
    });
    const outer = part(async () => {
      await write(7);
      await part(() => write(6));
      await assert.rejects(
        part(() => writeAndRefuse(9)),
        refusal,
      );
      await writeAndRefuse(8);
    });
    await assert.rejects(outer, refusal);
    await write(10);
  }),
);

check('a part sees earlier changes to a row, and takes only its own back', [], async () => {
  await transaction(async () => {
    await add(1);
    await assert.rejects(
      part(() => add(10).then(refuse)),
      refusal,
    );
    await add(100);
    await part(() => add(1000));
    await add(10_000);
  });
  assert.deepEqual(observer.query('select balance from accounts where id = 0'), [11_101]);
});

check("a part that is undone with a joiner's row fails the owner", [], async () => {
  const [begun, written] = [meeting(2), meeting(2)];
  const call = transaction(() =>
    Promise.allSettled([
      part(() => begun().then(written).then(refuse)),
      begun()
        .then(() => write(1))
        .then(written),
    ]),
  );
  await assert.rejects(call, (error) => error.cause === refusal);
});

check('a part with no owner is a transaction', [1], async () => {
  await part(() => write(1));
  await assert.rejects(
    part(() => writeAndRefuse(3)),
    refusal,
  );
});

check('the isolation level holds for joiners and parts, and no longer', [1, 2, 3], async () => {
  const note = (id) =>
    execute(`insert into transfers values (${id}, current_setting('transaction_isolation'))`);
  await serializable(() => note(1).then(() => part(() => note(2))));
  await note(3);
  await assert.rejects(
    transaction(() => serializable(() => note(4))),
    TypeError,
  );
  const levels = observer.query('select author from transfers order by id');
  assert.deepEqual(levels, ['serializable', 'serializable', 'read committed']);
});

check('of two serializable transactions that conflict, the later fails', [1], async () => {
  const [read, written] = [meeting(2), meeting(2)];
  const skew = (id, wait) =>
    serializable(async () => {
      await execute('select count(*) from transfers').then(read);
      await write(id).then(written);
      await wait;
    });
  const first = skew(1);
  await assert.rejects(skew(3, first), says(/could not serialize|write conflict|WriteConflict/));
  await first;
});

check('.fresh commits by itself, and takes nothing of the owner with it', [3], async () => {
  const call = transaction(async () => {
    await write(2);
    // The owner's joiners stay in its transaction meanwhile.
    const [begun, written] = [meeting(2), meeting(2)];
    await Promise.all([
      fresh(() => write(3).then(begun).then(written)),
      begun()
        .then(() => write(5))
        .then(written),
    ]);
    assert.deepEqual(rows(), [3]);
    await refuse();
  });
  await assert.rejects(call, refusal);
});

check('.fresh fails by itself', [1], () =>
  transaction(async () => {
    await write(1);
    await assert.rejects(
      fresh(() => writeAndRefuse(3)),
      refusal,
    );
  }),
);

/** Each calls `lose` at its own moment. Errors are caught where an owner could then seem to succeed. */
const LOSSES = {
  'before begin': (lose) => (lose(), write(1)),
  'in the body': (lose) =>
    transaction(async (tx) => {
      await write(1).then(lose);
      await Promise.allSettled([library.insert(tx, 3), library.insert(tx, 5)]);
    }),
  'in a part': (lose) =>
    transaction(async () => {
      await write(1);
      await Promise.allSettled([part(() => write(3).then(lose)), part(() => write(5))]);
    }),
  'before commit': (lose) => transaction(() => write(1).then(lose)),
  'during commit': () =>
    transaction(() => write(1).then(() => execute('insert into lost_at_commit values (1)'))),
};

const LOST =
  /terminating connection|connection[ _](terminated|error|closed|ended)|ECONNRESET|EPIPE|already (complete|released)|closed the connection/i;

/** A pool may hand out a connection whose end it has not yet seen, but only once. */
async function reconnect(tries = poolSize) {
  await execute('select 1').catch((error) =>
    tries > 0 ? reconnect(tries - 1) : Promise.reject(error),
  );
}

for (const [when, call] of Object.entries(LOSSES)) {
  check(`a connection that is lost ${when} is an error, and is replaced`, [], async () => {
    for (let round = 0, failures = 0; failures <= poolSize; round++) {
      assert.ok(round < 10 * poolSize, 'Too few calls have met a lost connection.');
      await reconnect();
      let isLost = when === 'during commit';
      const lose = () => {
        observer.disconnect();
        isLost = true;
        // In every other round, the library has time to notice before its next statement.
        return round % 2 ? sleep(5) : undefined;
      };
      const [{ status, reason }] = await Promise.allSettled([call(lose)]);
      assert.ok(isLost);
      if (status === 'rejected') {
        assert.match(inspect(reason, { depth: 5 }), LOST);
        assert.deepEqual(rows(), []);
        failures++;
      } else {
        // A pool may have had a new connection on its way.
        assert.equal(when, 'before begin');
        assert.deepEqual(observer.query('delete from transfers returning id'), [1]);
      }
    }
  });
}

const ids = Array.from({ length: poolSize }, (_, index) => index + 1);

check('after all that, every connection of the pool can be in use at once', ids, async () => {
  assert.ok(poolSize > 1);
  await reconnect();
  const all = meeting(poolSize);
  await Promise.all(ids.map((id) => transaction(() => write(id).then(all))));
});
