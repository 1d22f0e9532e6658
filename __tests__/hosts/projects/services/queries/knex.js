import { db } from '../manual/knex.js';

export const poolSize = db.client.pool.max;
export const close = () => db.destroy();

export const update = (tx, id, amount) => tx('accounts').where({ id }).increment('balance', amount);
export const insert = (tx, id, author) => tx('transfers').insert({ id, author });
export const execute = (tx, text) => tx.raw(text);
