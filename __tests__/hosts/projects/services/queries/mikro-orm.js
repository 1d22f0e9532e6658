import { Account, Transfer } from '../entities/mikro-orm.js';
import { orm } from '../manual/mikro-orm.js';

export const poolSize = (await orm.em.getConnection().getNativeClient()).options.max;
export const close = () => orm.close();

export async function update(tx, id, amount) {
  (await tx.findOneOrFail(Account, id)).balance += amount;
}

/** Even rows stay in memory until the next flush, so that a rollback has both kinds to undo. */
export async function insert(tx, id, author) {
  tx.create(Transfer, { id, author });
  if (id % 2) await tx.flush();
}

export const execute = (tx, text) => tx.execute(text);
