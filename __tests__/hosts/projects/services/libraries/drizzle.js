import { eq, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable } from 'drizzle-orm/pg-core';
import { pool } from '../pool.js';

const accounts = pgTable('accounts', { id: integer(), balance: integer() });
const transfers = pgTable('transfers', { id: integer() });

export const db = drizzle(pool);

export const transaction = (run) => db.transaction((tx) => run({ tx }));

export const update = (tx, id, amount) =>
  tx
    .update(accounts)
    .set({ balance: sql`${accounts.balance} + ${amount}` })
    .where(eq(accounts.id, id));
export const insert = (tx, id) => tx.insert(transfers).values({ id });
export const execute = (tx, text) => tx.execute(sql.raw(text));
