import { eq, sql } from 'drizzle-orm';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';

export { close, poolSize } from './pg.js';

const accounts = pgTable('accounts', { id: integer(), balance: integer() });
const transfers = pgTable('transfers', { id: integer(), author: text() });

export const update = (tx, id, amount) =>
  tx
    .update(accounts)
    .set({ balance: sql`${accounts.balance} + ${amount}` })
    .where(eq(accounts.id, id));
export const insert = (tx, id, author) => tx.insert(transfers).values({ id, author });
export const execute = (tx, statement) => tx.execute(sql.raw(statement));
