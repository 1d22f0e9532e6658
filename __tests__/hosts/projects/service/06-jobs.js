import inject from 'inject.macro';
import { add } from './accounts.js';
import { balanceOf } from './balances.js';
import { withTransaction } from './transaction.js';

const logged = [];
console.error = (error) => logged.push(error.message);

async function deposit() {
  inject.around(withTransaction);
  withTransaction.after(() => add('nobody', 1));
  withTransaction.after(() => add('bob', 2));
  await add('ada', 5);
  return 'done';
}

await deposit(); // => 'done'
logged; // => ['No account: nobody']
[await balanceOf('ada'), await balanceOf('bob')]; // => [105, 102]
