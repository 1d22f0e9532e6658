import { Hono, type Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import inject from 'inject.macro';
import { database } from './database.ts';
import { withReader, withRequest, withTransaction } from './wrappers.ts';

type Account = { balance: number };

async function account(c: Context) {
  const { user, request } = inject.around(withRequest);
  const { db } = inject.around(withReader);
  const [{ balance }] = await db.query<Account>(
    'SELECT balance FROM accounts WHERE name = ?',
    user,
  );
  const sent = await db.query('SELECT request, payee, amount FROM transfers WHERE payer = ?', user);
  return c.json({ request, user, balance, sent });
}

async function transfer(c: Context) {
  const { user, request, log } = inject.around(withRequest);
  const { to, amount } = (await c.req.json().catch(() => null)) ?? {};
  if (typeof to !== 'string' || !Number.isSafeInteger(amount) || amount <= 0) {
    throw new HTTPException(400, { message: 'Send { "to": name, "amount": whole number }' });
  }

  // The transaction starts here, so a slow or bad request never holds the writer.
  const { tx } = inject.around(withTransaction);
  const add = 'UPDATE accounts SET balance = balance + ? WHERE name = ? RETURNING balance';
  const [{ balance }] = await tx.query<Account>(add, -amount, user);
  await tx.query('INSERT INTO transfers VALUES (?, ?, ?, ?)', request, user, to, amount);
  if (balance < 0) throw new HTTPException(409, { message: 'Not enough money' });
  const [payee] = await tx.query(add, amount, to);
  if (!payee) throw new HTTPException(404, { message: 'Unknown payee' });
  log(`${user} pays ${to}`);
  return c.json({ request, user, balance }, 201);
}

export const app = new Hono()
  .get('/account', account)
  .post('/transfers', transfer)
  .get('/health', (c) => c.json({ connectionsInUse: database.inUse() }));
