// SQL only. A write needs its caller's transaction, and a read works with or without one.
import inject from 'inject.macro';
import { withReader, withRequest, withTransaction } from './wrappers.ts';

export async function balanceOf(name: string) {
  const { db } = inject.around(withReader);
  const select = 'SELECT balance FROM accounts WHERE name = ?';
  const [{ balance }] = await db.query<{ balance: number }>(select, name);
  return balance;
}

export async function transfersFrom(name: string) {
  const { db } = inject.around(withReader);
  return db.query('SELECT request, payee, amount FROM transfers WHERE payer = ?', name);
}

/** Returns whether there is such an account. */
export async function addToBalance(name: string, amount: number) {
  const { db } = inject.around(withTransaction.required);
  const update = 'UPDATE accounts SET balance = balance + ? WHERE name = ? RETURNING name';
  return (await db.query(update, amount, name)).length > 0;
}

export async function recordTransfer(to: string, amount: number) {
  const { request, user } = inject.around(withRequest.required);
  const { db } = inject.around(withTransaction.required);
  await db.query('INSERT INTO transfers VALUES (?, ?, ?, ?)', request, user, to, amount);
}
