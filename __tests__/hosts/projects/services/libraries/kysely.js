import { Kysely, PostgresDialect, sql } from 'kysely';
import { pool } from '../pool.js';

export const db = new Kysely({ dialect: new PostgresDialect({ pool }) });

export const transaction = (run) => db.transaction().execute((tx) => run({ tx }));

export const update = (tx, id, amount) =>
  tx
    .updateTable('accounts')
    .set((eb) => ({ balance: eb('balance', '+', amount) }))
    .where('id', '=', id)
    .execute();
export const insert = (tx, id) => tx.insertInto('transfers').values({ id }).execute();
export const execute = (tx, text) => sql.raw(text).execute(tx);
