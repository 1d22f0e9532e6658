import inject from 'inject.macro';
import { compose, provide } from 'inject.macro/runtime';
import { library, withTransaction } from '../database.js';
import { usage } from '../pool.js';

const withAccounts = provide(({ scope: { tx } }) => ({
  add: (account, amount) => library.update(tx, account, amount),
}));
const withLedger = provide(({ scope: { tx } }) => ({ record: (id) => library.insert(tx, id) }));
const withBoth = compose(
  compose(withTransaction, withAccounts),
  compose(withTransaction, withLedger),
);

async function deposit(id) {
  const { add, record } = inject.around(withBoth);
  await add(0, 1);
  await record(id);
  if (id >= 20) throw new Error('refused');
}

await Promise.allSettled(Array.from({ length: 50 }, (_, id) => deposit(id)));
console.log(JSON.stringify(usage()));
await library.close();
