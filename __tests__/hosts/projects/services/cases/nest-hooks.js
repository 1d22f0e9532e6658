// Plain JavaScript, so the decorators are called by hand.
import 'reflect-metadata';
import { Controller, Module, Post, StreamableFile } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import inject from 'inject.macro';
import { defer } from 'rxjs';
import { withUser } from '../user.js';
import { ask, authorLater, authorStream } from './hooks.js';

class Routes {
  handler() {
    return authorLater();
  }

  stream() {
    return new StreamableFile(authorStream());
  }
}
for (const name of ['handler', 'stream']) {
  Post(name)(Routes.prototype, name, Object.getOwnPropertyDescriptor(Routes.prototype, name));
}
Controller()(Routes);

class App {}
Module({ controllers: [Routes] })(App);

const signIn = inject.around(withUser, (request, action) => action());
const asUser = (host, action) => signIn(host.switchToHttp().getRequest(), action);
const intercepting = (intercept) => (app) => app.useGlobalInterceptors({ intercept });

const FORMS = {
  middleware: (app) => app.use((request, response, next) => signIn(request, next)),
  interceptor: intercepting((host, next) => asUser(host, () => next.handle())),
  'async interceptor': intercepting((host, next) =>
    asUser(host, () => Promise.resolve().then(() => next.handle())),
  ),
  'interceptor that defers': intercepting((host, next) =>
    asUser(host, () => defer(() => next.handle())),
  ),
  guard: (app) => app.useGlobalGuards({ canActivate: (host) => asUser(host, () => true) }),
};

const seen = {};
for (const [form, setUp] of Object.entries(FORMS)) {
  const app = await NestFactory.create(App, { logger: ['error'] });
  setUp(app);
  await app.listen(0, '127.0.0.1');
  seen[form] = await ask(await app.getUrl());
  await app.close();
}
console.log(JSON.stringify(seen));
