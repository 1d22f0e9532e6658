// Each use of `share` and `context` that depends on the host's AsyncLocalStorage. Other hosts' tests copy it.
import inject from 'inject.macro';
import { context, share } from 'inject.macro/share';

const pause = () => new Promise((resolve) => setTimeout(resolve, 1));

/** Runs `use` with a new shared wrapper, and returns its result and how each transaction ended. */
async function record(use, options) {
  const ended = [];
  let count = 0;
  const withTransaction = share(async (run) => {
    const tx = { id: ++count, rows: [] };
    try {
      const result = await run({ tx });
      ended[tx.id - 1] = `commit ${tx.rows}`;
      return result;
    } catch (error) {
      ended[tx.id - 1] = `rollback ${tx.rows}`;
      throw error;
    }
  }, options);
  async function write(row) {
    const { tx } = inject.around(withTransaction);
    await pause();
    tx.rows.push(row);
    if (row === 'bad') throw new Error('refused');
    return tx.id;
  }
  return [await use(withTransaction, write), ...ended];
}

function joined(withTransaction, write) {
  const current = inject.around(withTransaction, () => tx.id);
  return inject.around(withTransaction, async () => [
    await write('a'),
    await new Promise((resolve) => setTimeout(() => resolve(write('b')))),
    current(),
  ])();
}

function overlap(withTransaction, write) {
  const twice = inject.around(withTransaction, async (row) => [await write(row), await write(row)]);
  return Promise.all(['a', 'b', 'c'].map(twice));
}

function sibling(withTransaction, write) {
  const both = inject.around(withTransaction, async () => {
    await Promise.all([write('a'), Promise.reject(new Error('refused'))]);
  });
  return both().catch((error) => error.message);
}

async function generator(withTransaction, write) {
  const steps = inject.around(withTransaction, async function* () {
    yield await write('a');
    yield await write('b');
  });
  const seen = [];
  // The consumer is outside the generator's scope.
  for await (const id of steps()) seen.push(id, await write('consumer'));
  for await (const id of steps()) return [...seen, id];
}

async function late(withTransaction, write) {
  let proceed, attempt;
  await inject.around(withTransaction, async () => {
    attempt = new Promise((resolve) => (proceed = resolve)).then(() => write('late'));
  })();
  proceed();
  return attempt.catch(String);
}

function caught(withTransaction, write) {
  const careless = inject.around(withTransaction, () =>
    Promise.allSettled(['a', 'bad'].map(write)),
  );
  return careless().catch((error) => error.cause.message);
}

function nested(withTransaction, write) {
  const withPart = withTransaction.nested(async (run, { scope }) => {
    const tx = { id: 'part', rows: [] };
    const result = await run({ tx });
    scope.tx.rows.push(...tx.rows);
    return result;
  });
  const attempt = inject.around(withPart, async (row) => write(row));
  return inject.around(withTransaction, () =>
    Promise.all(['a', 'bad', 'c'].map((row) => attempt(row).catch((error) => error.message))),
  )();
}

async function otherStart(withTransaction, write) {
  const given = { id: 'given', rows: [] };
  const withGiven = withTransaction.using((run) => run({ tx: given }));
  const handed = inject.around(withGiven, async () => [await write('a'), await write('b')]);
  const underAnother = inject.around(withTransaction, async () => handed());
  return [await handed(), await underAnother().catch((error) => error.name)];
}

async function after(withTransaction, write) {
  const order = inject.around(withTransaction, async (row) => {
    withTransaction.after(() => write(`after ${row}`));
    await write(row);
  });
  await order('a');
  return order('bad').catch((error) => error.message);
}

function outside(withTransaction, write) {
  return inject.around(withTransaction, async () => [
    await withTransaction.outside(() => pause().then(() => write('a'))),
    await write('b'),
  ])();
}

/** Here the first letter of a row stands for its database. */
function keyed(withTransaction, write) {
  const both = inject.around(withTransaction, async () => [await write('b1'), await write('a2')]);
  return both('a1');
}

function committed(withTransaction, write) {
  const all = inject.around(withTransaction, async () => [await write('a'), await write('bad')]);
  return all().catch((error) => error.message);
}

/** Two requests outlive their middleware, and meet on a queue where the second starts both. */
async function values() {
  const withUser = context((run, { args }) => run({ user: args[0] }));
  const author = inject.around(
    withUser.or((run) => run({ user: 'system' })),
    () => user,
  );
  const waiting = [];
  const queued = (run) =>
    new Promise((resolve) => {
      waiting.push(() => resolve(run()));
      if (waiting.length === 2) waiting.forEach((start) => start());
    });
  const inTurn = inject.around(queued, async () => author());
  const middleware = inject.around(withUser, (name, next) => void setTimeout(next));
  const request = (name) =>
    new Promise((resolve) =>
      middleware(name, async () => resolve([author(), await inTurn(), withUser.outside(author)])),
    );
  const steps = inject.around(withUser, async function* () {
    await pause();
    yield author();
    yield author();
  });
  const seen = await Promise.all(['ada', 'bob'].map(request));
  for await (const name of steps('cy')) seen.push([name, author()]);
  return seen;
}

export async function exercise() {
  return {
    joined: await record(joined),
    overlap: await record(overlap),
    sibling: await record(sibling),
    generator: await record(generator),
    late: await record(late),
    caught: await record(caught),
    nested: await record(nested),
    using: await record(otherStart),
    after: await record(after),
    outside: await record(outside),
    key: await record(keyed, { key: ({ args }) => args[0][0] }),
    commitOn: await record(committed, { commitOn: (error) => error.message === 'refused' }),
    context: await values(),
  };
}
