import { sql } from 'kysely';

export { close, poolSize } from './pg.js';

export const update = (tx, id, amount) =>
  tx
    .updateTable('accounts')
    .set((eb) => ({ balance: eb('balance', '+', amount) }))
    .where('id', '=', id)
    .execute();
export const insert = (tx, id, author) =>
  tx.insertInto('transfers').values({ id, author }).execute();
export const execute = (tx, text) => sql.raw(text).execute(tx);
