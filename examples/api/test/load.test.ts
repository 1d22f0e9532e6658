// Starts the service as `npm start` does, on a free local port, and sends it overlapping requests.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'node:test';

const REQUESTS = 2000;
const CLIENTS = 50;
const USERS = ['ada', 'bob', 'cy'];

/** Half of these fail: before the transaction, or after it has written. */
function plan(index: number) {
  const [user, other] = [USERS[index % 3], USERS[(index + 1) % 3]];
  const kinds = [
    { user, status: 200 },
    { user, status: 201, body: { to: other, amount: 1 } },
    { user, status: 201, body: { to: other, amount: 1 } },
    { user, status: 201, body: { to: other, amount: 1 } },
    { user, status: 404, body: { to: 'nobody', amount: 1 } },
    { user, status: 409, body: { to: other, amount: 1000 } },
    { user, status: 400, body: { to: other, amount: 0 } },
    { user: 'eve', status: 401, body: { to: other, amount: 1 } },
  ];
  return { id: `r${index}`, ...kinds[index % kinds.length] };
}

test('overlapping requests leak no connection and no name', { timeout: 240_000 }, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'bank-'));
  const server = spawn(
    process.execPath,
    ['--import', 'tsx', '--import', 'inject.macro/register', 'src/main.ts'],
    {
      env: { ...process.env, PORT: '0', DATABASE: join(folder, 'bank.db') },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const closed = once(server, 'close');
  t.after(async () => {
    server.kill();
    await closed;
    rmSync(folder, { recursive: true });
  });
  const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
  const origin = /http:\S+/.exec((await lines.next()).value ?? '')?.[0];
  assert.ok(origin, 'The service did not start.');

  const logged = new Map<string, string[]>();
  const allLogged = (async () => {
    for (let ended = 0; ended < REQUESTS;) {
      const { request, message } = JSON.parse((await lines.next()).value);
      logged.set(request, [...(logged.get(request) ?? []), message]);
      if (/^(done|failed)/.test(message)) ended++;
    }
  })();

  const send = (user: string, id: string, body?: object) =>
    fetch(`${origin}/${body ? 'transfers' : 'account'}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'x-user': user, 'x-request-id': id },
      body: JSON.stringify(body),
    });
  const requests = Array.from({ length: REQUESTS }, (_, index) => plan(index));
  const queue = requests.values();
  async function client() {
    for (const { id, user, body, status } of queue) {
      const response = await send(user, id, body);
      const text = await response.text();
      assert.equal(response.status, status, `${id}: ${text}`);
      if (response.ok)
        assert.deepEqual([JSON.parse(text).request, JSON.parse(text).user], [id, user]);
    }
  }
  await Promise.all([allLogged, ...Array.from({ length: CLIENTS }, client)]);

  const FAILURES: Record<number, string> = {
    400: 'Send { "to": name, "amount": whole number }',
    401: 'Unknown user',
    404: 'Unknown payee',
    409: 'Not enough money',
  };
  for (const { id, user, body, status } of requests) {
    const success = body ? [`${user} pays ${body.to}`, 'done'] : ['done'];
    assert.deepEqual(logged.get(id), status < 400 ? success : [`failed: ${FAILURES[status]}`]);
  }

  const paid = requests.filter(({ status }) => status === 201);
  for (const name of USERS) {
    const response = await send(name, 'audit');
    const { balance, sent } = (await response.json()) as {
      balance: number;
      sent: { request: string }[];
    };
    const own = paid.filter(({ user }) => user === name).map(({ id }) => id);
    const received = paid.filter(({ body }) => body?.to === name);
    assert.deepEqual(sent.map(({ request }) => request).sort(), own.sort());
    assert.equal(balance, 100 - own.length + received.length);
  }

  assert.deepEqual(await (await fetch(`${origin}/health`)).json(), { connectionsInUse: 0 });
  t.diagnostic(`${REQUESTS} requests from ${CLIENTS} clients: ${paid.length} transfers committed`);
});
