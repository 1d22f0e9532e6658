import { once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Module, Sse } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import express from 'express';
import inject from 'inject.macro';
import { defer, from, map } from 'rxjs';
import { add } from './accounts.js';
import { balanceOf } from './balances.js';
import { db, pool } from './db.js';
import { statement } from './statements.js';
import { withTransaction } from './transaction.js';

const inUse = () => pool.totalCount - pool.idleCount;
const urlOf = (server, path) => `http://127.0.0.1:${server.address().port}${path}`;
await db.execute("INSERT INTO entries (account, amount) SELECT 'ada', generate_series(1, 250)");

// A generator holds its transaction while it is read, and two can share one.
(await Readable.from(statement('ada')).toArray()).length; // => 250
async function* twice() {
  inject.around(withTransaction);
  yield* statement('ada');
  yield* statement('ada');
}
(await Readable.from(twice()).toArray()).length; // => 500

// A stream that is returned does not.
function* watch() {
  yield inUse();
}
const returnsStream = inject.around(withTransaction, async () => Readable.from(watch()));
await (await returnsStream()).toArray(); // => [0]

// A client leaves half way.
async function* endless() {
  inject.around(withTransaction);
  await add('ada', -10);
  for (;;) yield await sleep(5, 'line\n');
}
let piped;
const server = express()
  .get('/', (_request, response) => void (piped = pipeline(endless(), response).catch(() => {})))
  .listen(0, '127.0.0.1');
await once(server, 'listening');
const { body } = await fetch(urlOf(server, '/'));
inUse(); // => 1
await body.cancel();
await piped;
for (let tries = 0; tries < 200 && inUse() > 0; tries++) await sleep(50);
inUse(); // => 0
await balanceOf('ada'); // => 100
server.close();

// Nest's `@Sse`. Its decorators are called by hand, since Node does not parse them.
class Events {
  async inside() {
    inject.around(withTransaction);
    return defer(async () => ({ data: `${inUse()} in use` }));
  }

  outside() {
    return from(statement('ada')).pipe(map(() => ({ data: `${inUse()} in use` })));
  }
}
for (const name of ['inside', 'outside']) {
  Sse(name)(Events.prototype, name, Object.getOwnPropertyDescriptor(Events.prototype, name));
}
Controller()(Events);
class App {}
Module({ controllers: [Events] })(App);

const nest = await NestFactory.create(App, { logger: false, forceCloseConnections: true });
const nestServer = await nest.listen(0, '127.0.0.1');
const events = async (path) =>
  (await (await fetch(urlOf(nestServer, path))).text()).match(/\d in use/g);
await events('/inside'); // => ['0 in use']
await events('/outside'); // => Array(250).fill('1 in use')
await nest.close();
