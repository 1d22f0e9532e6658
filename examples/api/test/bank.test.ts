// These tests run at the same time, in one process, on one app. Each has a database of its own.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { Hono, type Context } from 'hono';
import inject from 'inject.macro';
import { override } from 'inject.macro/testing';
import { createDatabase, database } from '../src/database.ts';
import { addToBalance } from '../src/repositories.ts';
import { app } from '../src/routes.ts';
import * as services from '../src/services.ts';
import { output, withRequest, withTransaction, withUser } from '../src/wrappers.ts';

const folder = mkdtempSync(join(tmpdir(), 'bank-'));
const running = { now: 0, most: 0 };

function bankTest(title: string, body: (logged: { message: string }[]) => Promise<void>) {
  test(title, async () => {
    const fresh = createDatabase(join(folder, `${title}.db`));
    const logged: { message: string }[] = [];
    const write = (entry: object) => void logged.push(entry as { message: string });
    running.most = Math.max(running.most, ++running.now);

    await override.value(database, fresh, () =>
      override.value(output, { write }, () => body(logged)),
    );

    running.now--;
    assert.equal(fresh.inUse(), 0);
    await fresh.close();
  });
}

const post = (user: string, body: object) =>
  app.request('/transfers', {
    method: 'POST',
    headers: { 'x-user': user, 'x-request-id': 'r1' },
    body: JSON.stringify(body),
  });
const pay = (user: string, to: string, amount: unknown) => post(user, { to, amount });

async function accountOf(user: string) {
  const response = await app.request('/account', { headers: { 'x-user': user } });
  const { balance, sent } = (await response.json()) as { balance: number; sent: object[] };
  return [balance, sent.length];
}

/** Calls `action` from a route of its own, in a request from Ada. */
async function asAda(action: () => unknown) {
  async function handler(c: Context) {
    inject.around(withRequest);
    await action();
    return c.body(null);
  }
  const route = new Hono().get('/', handler).onError((error) => Promise.reject(error));
  await route.request('/', { headers: { 'x-user': 'ada' } });
}

describe('the bank', { concurrency: true }, () => {
  bankTest('commits a transfer', async () => {
    assert.equal((await pay('ada', 'bob', 30)).status, 201);
    assert.deepEqual(await accountOf('ada'), [70, 1]);
    assert.deepEqual(await accountOf('bob'), [130, 0]);
  });

  bankTest('rolls back a transfer to nobody', async () => {
    assert.equal((await pay('ada', 'nobody', 30)).status, 404);
    assert.deepEqual(await accountOf('ada'), [100, 0]);
  });

  bankTest('makes all of a list of payments, or none, and logs those it made', async (logged) => {
    const payEach = (...names: string[]) =>
      post(
        'ada',
        names.map((to) => ({ to, amount: 10 })),
      );
    assert.equal((await payEach('bob', 'nobody')).status, 404);
    assert.deepEqual(await accountOf('bob'), [100, 0]);
    assert.equal((await payEach('bob', 'cy')).status, 201);
    assert.deepEqual(await accountOf('ada'), [80, 2]);
    const payments = logged.map(({ message }) => message).filter((text) => text.includes('pays'));
    assert.deepEqual(payments, ['ada pays bob', 'ada pays cy']);
  });

  bankTest('commits nothing when the error of a payment is caught', async () => {
    async function payCarelessly() {
      inject.around(withTransaction);
      await Promise.allSettled(['bob', 'nobody'].map((to) => services.pay({ to, amount: 10 })));
    }
    await assert.rejects(asAda(payCarelessly), /pay has failed/);
    assert.deepEqual(await accountOf('ada'), [100, 0]);
    assert.deepEqual(await accountOf('bob'), [100, 0]);
  });

  bankTest('keeps the user for work that goes on after the reply', async () => {
    let later: Promise<number> | undefined;
    await asAda(() => {
      later = setImmediate().then(() => services.pay({ to: 'bob', amount: 5 }));
    });
    await later;
    assert.deepEqual(await accountOf('ada'), [95, 1]);
  });

  bankTest('refuses a write outside a transaction', async () => {
    await assert.rejects(addToBalance('ada', 5), /addToBalance/);
    assert.deepEqual(await accountOf('ada'), [100, 0]);
  });

  bankTest('lets only one of two transfers spend the same money', async () => {
    const responses = await Promise.all([pay('ada', 'bob', 80), pay('ada', 'cy', 80)]);
    assert.deepEqual(responses.map(({ status }) => status).sort(), [201, 409]);
    assert.deepEqual(await accountOf('ada'), [20, 1]);
  });

  bankTest('refuses a bad amount', async () => {
    assert.equal((await pay('ada', 'bob', -5)).status, 400);
  });

  bankTest('logs a request from an unknown user', async (logged) => {
    assert.equal((await pay('eve', 'bob', 1)).status, 401);
    assert.deepEqual(logged, [
      { request: 'r1', handler: 'transfer', message: 'failed: Unknown user' },
    ]);
  });

  bankTest('takes its user from a fake wrapper', async () => {
    await override.wrapper(
      withUser,
      (run) => run({ user: 'cy' }),
      () => pay('eve', 'bob', 5),
    );
    assert.deepEqual(await accountOf('cy'), [95, 1]);
  });
});

test('the tests overlapped, and none opened the real database', () => {
  assert.ok(running.most > 1);
  assert.equal(database.readers.size + database.writer.size, 0);
});

after(() => rmSync(folder, { recursive: true }));
