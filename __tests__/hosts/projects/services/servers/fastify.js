import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import fastify from 'fastify';
import inject from 'inject.macro';
import { withTransaction } from '../database.js';
import { holdPool, usage } from '../pool.js';
import { streamTransfer, transfer } from '../service.js';
import { withUser } from '../user.js';

function signIn(request, reply, done) {
  inject.around(withUser);
  done();
}

const transferRoute = inject.around(withTransaction, async (request, reply) =>
  transfer(request.body, reply.raw),
);
const streamRoute = inject.around(withTransaction, async function* (request) {
  yield* streamTransfer(request.body);
});

const release = await holdPool();
await fastify()
  .addHook('onRequest', signIn)
  .get('/usage', async () => usage())
  .post('/release', (request, reply) => reply.send(release()))
  .post('/transfer', transferRoute)
  .post('/stream', async (request) => Readable.from(streamRoute(request)))
  .setErrorHandler((error, request, reply) => reply.code(500).send(inspect(error)))
  .listen({ port: Number(process.env.PORT), host: '127.0.0.1', backlog: 2048 });
