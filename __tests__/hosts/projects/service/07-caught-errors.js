import inject from 'inject.macro';
import { add } from './accounts.js';
import { balanceOf } from './balances.js';
import { withSavepoint } from './savepoint.js';
import { withTransaction } from './transaction.js';
import { transfer } from './transfers.js';

const inTransaction = inject.around(withTransaction, async (work) => work());
const ignore = () => {};

// With no savepoint, the debit stays.
await inTransaction(() => transfer('ada', 'nobody', 10).catch(ignore));
await balanceOf('ada'); // => 90

// After an error from PostgreSQL the transaction is lost, and its owner is told.
const carryingOn = async () => {
  await add('bob', 1);
  await add('ada', -500).catch(ignore);
  await add('bob', 1).catch((error) => error.cause.code); // => '25P02'
};
await inTransaction(carryingOn).catch((error) => error.cause.code); // => '25P02'
await balanceOf('bob'); // => 100

// Savepoints nest, and each takes its writes and its jobs with it.
const jobs = [];
async function part(amount, rest) {
  const { afterCommit } = inject.around(withSavepoint);
  afterCommit.push(async () => jobs.push(amount));
  await add('bob', amount);
  await rest();
}
const overdraw = () => add('ada', -500);
await part(1, () => part(2, () => part(4, overdraw)).catch(ignore));
await balanceOf('bob'); // => 101
jobs; // => [1]
