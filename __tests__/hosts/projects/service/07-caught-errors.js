import inject from 'inject.macro';
import { add } from './accounts.js';
import { balanceOf } from './balances.js';
import { withSavepoint } from './savepoint.js';
import { withTransaction } from './transaction.js';
import { transfer } from './transfers.js';

const inTransaction = inject.around(withTransaction, async (work) => work());
const ignore = () => {};

// With no savepoint, the whole transaction fails.
const transfers = () => Promise.allSettled(['nobody', 'bob'].map((to) => transfer('ada', to, 10)));
await inTransaction(transfers).catch((error) => error.cause.message); // => 'No account: nobody'
[await balanceOf('ada'), await balanceOf('bob')]; // => [100, 100]

// So it does if a part is undone beside a call that is none.
const wage = inject.around(withSavepoint, async (name) => transfer('ada', name, 10));
const beside = () => Promise.allSettled([wage('nobody'), add('bob', 1)]);
await inTransaction(beside).catch((error) => /was undone while/.test(error.message)); // => true

// Savepoints nest, and each takes its writes and its jobs with it.
const jobs = [];
async function part(amount, rest) {
  inject.around(withSavepoint);
  withTransaction.after(async () => jobs.push(amount));
  await add('bob', amount);
  await rest();
}
const overdraw = () => add('ada', -500);
await part(1, () => part(2, () => part(4, overdraw)).catch(ignore));
await balanceOf('bob'); // => 101
jobs; // => [1]
