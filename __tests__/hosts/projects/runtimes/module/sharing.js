// Each use of `share` that depends on the host's AsyncLocalStorage. The Next.js test runs it too.
import inject from 'inject.macro';
import { share } from 'inject.macro/share';

const pause = () => new Promise((resolve) => setTimeout(resolve, 1));

/** Runs `use` with a new shared wrapper, and returns its result and how each transaction ended. */
async function record(use) {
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
  });
  async function write(row) {
    const { tx } = inject.around(withTransaction);
    await pause();
    tx.rows.push(row);
    return tx.id;
  }
  return [await use(withTransaction, write), ...ended];
}

function nested(withTransaction, write) {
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

export async function exercise() {
  return {
    nested: await record(nested),
    overlap: await record(overlap),
    sibling: await record(sibling),
    generator: await record(generator),
    late: await record(late),
  };
}
