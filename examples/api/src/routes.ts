// HTTP only. A route replies after its service has returned, and so after the commit.
import { Hono, type Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import inject from 'inject.macro';
import { database } from './database.ts';
import { pay, payAll, statement, type Payment } from './services.ts';
import { withRequest } from './wrappers.ts';

function toPayment(body: Partial<Payment> | null): Payment {
  const { to, amount = 0 } = body ?? {};
  if (typeof to !== 'string' || !Number.isSafeInteger(amount) || amount <= 0) {
    throw new HTTPException(400, { message: 'Send { "to": name, "amount": whole number }' });
  }
  return { to, amount };
}

async function account(c: Context) {
  const { user, request } = inject.around(withRequest);
  return c.json({ request, user, ...(await statement(user)) });
}

async function transfer(c: Context) {
  const { user, request } = inject.around(withRequest);
  // The body is read before a transaction starts, so a slow or bad request never holds the writer.
  const body = await c.req.json().catch(() => null);
  const balance = await (Array.isArray(body) ? payAll(body.map(toPayment)) : pay(toPayment(body)));
  return c.json({ request, user, balance }, 201);
}

export const app = new Hono()
  .get('/account', account)
  .post('/transfers', transfer)
  .get('/health', (c) => c.json({ connectionsInUse: database.inUse() }));
