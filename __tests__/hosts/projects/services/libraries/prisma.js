import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClient } from '@prisma/client';
import { pool } from '../pool.js';

export const db = new PrismaClient({
  adapter: new PrismaPg(pool),
  // By default a call gives up after two seconds in the pool's queue.
  transactionOptions: { maxWait: 600_000, timeout: 600_000 },
});

export const transaction = (run) => db.$transaction((tx) => run({ tx }));

export const update = (tx, id, amount) =>
  tx.accounts.update({ where: { id }, data: { balance: { increment: amount } } });
export const insert = (tx, id) => tx.transfers.create({ data: { id } });
export const execute = (tx, text) => tx.$executeRawUnsafe(text);
