import fastify from 'fastify';
import inject from 'inject.macro';
import { withUser } from '../user.js';
import { ask, authorLater, authorStream } from './hooks.js';

const FORMS = {
  done: inject.around(withUser, (request, reply, done) => done()),
  'done later': inject.around(withUser, (request, reply, done) => void setTimeout(done, 1)),
  async: inject.around(withUser, async (request) => {}),
};

const seen = {};
for (const hook of ['onRequest', 'preParsing', 'preValidation', 'preHandler']) {
  seen[hook] = {};
  for (const [form, signIn] of Object.entries(FORMS)) {
    // This hook alone is given the payload before `done`.
    const skipsPayload = hook === 'preParsing' && form !== 'async';
    const app = fastify()
      .addHook(
        hook,
        skipsPayload ? (request, reply, _, done) => signIn(request, reply, done) : signIn,
      )
      .post('/handler', authorLater)
      .post('/stream', async () => authorStream());
    seen[hook][form] = await ask(await app.listen({ port: 0, host: '127.0.0.1' }));
    await app.close();
  }
}
console.log(JSON.stringify(seen));
