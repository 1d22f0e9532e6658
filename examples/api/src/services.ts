// The bank's rules. A service says what must happen together, and passes no connection down.
import { HTTPException } from 'hono/http-exception';
import inject from 'inject.macro';
import { addToBalance, balanceOf, recordTransfer, transfersFrom } from './repositories.ts';
import { withRequest, withTransaction } from './wrappers.ts';

export type Payment = { to: string; amount: number };

export async function statement(name: string) {
  return { balance: await balanceOf(name), sent: await transfersFrom(name) };
}

/** Pays from the current user's account, and returns what is left in it. */
export async function pay({ to, amount }: Payment) {
  const { user, log } = inject.around(withRequest.required);
  inject.around(withTransaction);
  await addToBalance(user, -amount);
  await recordTransfer(to, amount);
  if ((await balanceOf(user)) < 0) throw new HTTPException(409, { message: 'Not enough money' });
  if (!(await addToBalance(to, amount))) throw new HTTPException(404, { message: 'Unknown payee' });
  // A later payment in the same transaction may still undo this one.
  withTransaction.after(() => log(`${user} pays ${to}`));
  return balanceOf(user);
}

/** Makes all of the payments or none: each `pay` joins this transaction. */
export async function payAll(payments: Payment[]) {
  const { user } = inject.around(withRequest.required);
  inject.around(withTransaction);
  for (const payment of payments) await pay(payment);
  return balanceOf(user);
}
