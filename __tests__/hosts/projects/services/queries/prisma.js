export { close, poolSize } from './pg.js';

export const update = (tx, id, amount) =>
  tx.accounts.update({ where: { id }, data: { balance: { increment: amount } } });
export const insert = (tx, id, author) => tx.transfers.create({ data: { id, author } });
export const execute = (tx, text) => tx.$executeRawUnsafe(text);
