import { pool } from '../manual/pool.js';

export const poolSize = pool.options.max;
export const close = () => pool.end();

export const update = (tx, id, amount) =>
  tx.query('update accounts set balance = balance + $2 where id = $1', [id, amount]);
export const insert = (tx, id, author) =>
  tx.query('insert into transfers values ($1, $2)', [id, author]);
export const execute = (tx, text) => tx.query(text);
