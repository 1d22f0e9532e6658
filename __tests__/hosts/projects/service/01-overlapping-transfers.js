import { db, pool } from './db.js';
import { transfer } from './transfers.js';

const payees = Array.from({ length: 50 }, (_, index) => (index % 2 ? 'bob' : 'nobody'));
await Promise.allSettled(payees.map((to) => transfer('ada', to, 1)));

const { rows } = await db.execute('SELECT balance FROM accounts ORDER BY name');
rows; // => [{ balance: 75 }, { balance: 125 }]
pool.totalCount - pool.idleCount; // => 0
