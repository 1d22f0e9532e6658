import inject from 'inject.macro';
import { add } from './accounts.js';
import { balanceOf } from './balances.js';
import { pool } from './db.js';
import { withTransaction } from './transaction.js';

async function careless() {
  const { tx } = inject.around(withTransaction);
  await add('bob', 1);
  await tx.execute('SELECT 1 / 0').catch(() => {});
}
await careless().catch((error) => error.cause.code); // => '25P02'

// More connections than the pool has are lost before they begin.
const lose = (client) => void client.end();
pool.on('acquire', lose);
const lost = await Promise.allSettled([1, 2, 3].map((amount) => add('bob', amount)));
lost.map(({ status }) => status); // => ['rejected', 'rejected', 'rejected']
pool.off('acquire', lose);

await add('bob', 5);
await balanceOf('bob'); // => 105
