import express from 'express';
import inject from 'inject.macro';
import { pool } from './db.js';
import { withTransaction } from './transaction.js';

const app = express();

const failure = new Promise((resolve) => {
  async function replyInside(response) {
    const { tx } = inject.around(withTransaction);
    await tx.execute("INSERT INTO receipts VALUES ('r1'), ('r1')");
    response.sendStatus(201);
  }
  app.get('/inside', (_request, response) => replyInside(response).then(resolve, resolve));
});

let middleware;
const asMiddleware = inject.around(withTransaction, async (next) => next());
app.get(
  '/middleware',
  (_request, _response, next) => void (middleware = asMiddleware(next)),
  async (_request, response) => {
    await new Promise(setImmediate);
    // This would never settle if the transaction waited for the handler.
    await middleware;
    response.json(pool.totalCount - pool.idleCount);
  },
);

const server = app.listen(0, '127.0.0.1');
await new Promise((resolve) => server.once('listening', resolve));
const get = (path) => fetch(`http://127.0.0.1:${server.address().port}${path}`);

(await get('/inside')).status; // => 201
(await failure).cause.code; // => '23505'
await (await get('/middleware')).json(); // => 0
server.close();
