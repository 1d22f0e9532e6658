import { pipeline } from 'node:stream/promises';
import { inspect } from 'node:util';
import express from 'express';
import inject from 'inject.macro';
import { withTransaction } from '../database.js';
import { holdPool, usage } from '../pool.js';
import { streamTransfer, transfer } from '../service.js';
import { withUser } from '../user.js';

function signIn(request, response, next) {
  inject.around(withUser);
  next();
}

const transferRoute = inject.around(withTransaction, async (req, res) => transfer(req.body, res));
const streamRoute = inject.around(withTransaction, async function* (req) {
  yield* streamTransfer(req.body);
});

const release = await holdPool();
express()
  .use(signIn)
  .use(express.json())
  .get('/usage', (req, res) => res.json(usage()))
  .post('/release', (req, res) => res.end(release()))
  .post('/transfer', async (req, res) => res.send(await transferRoute(req, res)))
  .post('/stream', (req, res) => pipeline(streamRoute(req), res))
  .use((error, req, res, next) => res.status(500).end(inspect(error)))
  .listen({ port: Number(process.env.PORT), host: '127.0.0.1', backlog: 2048 });
