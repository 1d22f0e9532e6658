import { Account, Transfer } from '../entities/typeorm.js';
import { db } from '../manual/typeorm.js';

export const poolSize = db.driver.master.options.max;
export const close = () => db.destroy();

export const update = (tx, id, amount) => tx.increment(Account, { id }, 'balance', amount);
export const insert = (tx, id, author) => tx.insert(Transfer, { id, author });
export const execute = (tx, text) => tx.query(text);
