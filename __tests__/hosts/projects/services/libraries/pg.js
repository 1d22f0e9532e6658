import { provide } from 'inject.macro/runtime';
import { pool } from '../pool.js';

export const transaction = provide(async function* ({ defer }) {
  const tx = await pool.connect();
  defer(() => tx.release());
  await tx.query('begin');
  try {
    yield { tx };
  } catch (error) {
    await tx.query('rollback');
    throw error;
  }
  await tx.query('commit');
});

export const update = (tx, id, amount) =>
  tx.query('update accounts set balance = balance + $2 where id = $1', [id, amount]);
export const insert = (tx, id) => tx.query('insert into transfers values ($1)', [id]);
export const execute = (tx, text) => tx.query(text);
