import { sql } from '../manual/postgres.js';

export const poolSize = sql.options.max;
export const close = () => sql.end();

export const update = (tx, id, amount) =>
  tx`update accounts set balance = balance + ${amount} where id = ${id}`;
export const insert = (tx, id, author = null) =>
  tx`insert into transfers values (${id}, ${author})`;
export const execute = (tx, text) => tx.unsafe(text);
