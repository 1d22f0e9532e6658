// What `share` and `context` cost, on a database that costs nothing. Each side has a process of its own,
// since on Node 20 one side's AsyncLocalStorage would slow the other's promises.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Project } from '../__tests__/support/project.js';
import { MACRO, babelWith } from './compilers.mjs';
import { median, ratioOf } from './rounds.mjs';

const PEER = ['@nestjs-cls/transactional@3.3', 'nestjs-cls@6', '@nestjs/common@11'];
const PEER_NEEDS = ['@nestjs/core@11', 'reflect-metadata', 'rxjs'];

const DATABASE = `
  let statements = 0;
  const db = { query: () => ++statements, async transaction(work) { statements++; return await work(db); } };`;

const SHARED = `const inject = require('inject.macro');
  const { context, share } = require('inject.macro/share');
  const begin = (run) => db.transaction((tx) => run({ tx }));
  const savepoint = (run, { scope }) => scope.tx.transaction((tx) => run({ tx }));
  const withTransaction = share(begin);`;

const STORAGE = `const storage = new (require('node:async_hooks').AsyncLocalStorage)();`;

/** An owner, two services and six calls of a repository. `first` is each one's first line. */
const layers = (first, tx) => `
  class Repository { async save() { ${first} return ${tx}.query(); } }
  class Service { async act() { ${first} for (let i = 0; i < 3; i++) await repository.save(); } }
  class Route { async handle() { ${first} await service.act(); await service.act(); } }
  const repository = new Repository(), service = new Service(), route = new Route();`;

const REQUESTS = 10_000;
const requests = `async function work() { for (let i = 0; i < ${REQUESTS}; i++) await route.handle(); }`;
const ours = (more = '') =>
  `${SHARED} ${more} ${layers('const { tx } = inject.around(withTransaction);', 'tx')} ${requests}`;

const NEST = `require('reflect-metadata');
  const { Module } = require('@nestjs/common');
  const { NestFactory } = require('@nestjs/core');
  const { ClsModule } = require('nestjs-cls');
  const { ClsPluginTransactional, Transactional, TransactionHost } = require('@nestjs-cls/transactional');
  const adapter = {
    optionsFactory: () => ({
      wrapWithTransaction: (options, work, setTx) => db.transaction((tx) => (setTx(tx), work())),
      getFallbackInstance: () => db,
    }),
  };
  class App {}
  Module({ imports: [ClsModule.forRoot({ plugins: [new ClsPluginTransactional({ adapter })] })] })(App);
  let host;
  const ready = NestFactory.createApplicationContext(App, { logger: false }).then((app) => (host = app.get(TransactionHost)));
  ${layers('', 'host.tx')}
  for (const [{ prototype }, name] of [[Repository, 'save'], [Service, 'act'], [Route, 'handle']]) {
    const method = Object.getOwnPropertyDescriptor(prototype, name);
    Object.defineProperty(prototype, name, Transactional()(prototype, name, method) ?? method);
  }
  ${requests}`;

const REQUEST_ROWS = [
  ['', ours(), process.versions.node < '24' ? 0.7 : 0.3],
  [', once there is a .nested', ours('withTransaction.nested(savepoint);')],
].map(([when, macro, limit]) => ({
  work: `A request of nine calls in one transaction${when}`,
  beside: '@nestjs-cls/transactional',
  limit,
  count: REQUESTS,
  unit: 'request',
  sides: [macro, NEST],
}));

/** Each has what every level of a chain of calls does, the same by hand, and the first level's wrapper. */
const readsStorage = 'storage.getStore().tx.query(); return await below();';
const CHAINS = {
  context: {
    wrapper: 'context((run) => run({ tx: db }))',
    byHand: 'return await storage.run({ tx: db }, async () => (db.query(), await below()));',
  },
  "a context's .required": {
    first: 'context(begin)',
    wrapper: 'withFirst.required',
    byHand: readsStorage,
  },
  'share, which it joins': { wrapper: 'withFirst', byHand: readsStorage },
  'share with a key and commitOn': {
    first: 'share(begin, { key: (call) => call.this, commitOn: (error) => error === db })',
    wrapper: 'withFirst',
    byHand: readsStorage,
  },
  '.using': { first: 'withTransaction.using(begin)', wrapper: 'withFirst', byHand: readsStorage },
  '.nested': {
    wrapper: 'withFirst.nested(savepoint)',
    byHand: `return await storage.getStore().tx.transaction((tx) =>
      storage.run({ tx }, async () => (tx.query(), await below())));`,
  },
  'share, with a job for .after': {
    wrapper: 'withFirst',
    rest: 'withFirst.after(db.query); return await below();',
    byHand: `const { tx, jobs } = storage.getStore(); tx.query();
      const restore = storage.getStore(); jobs.push(() => storage.run(restore, db.query)); return await below();`,
  },
  '.or, which goes on with .outside': {
    wrapper: 'withFirst.or((run) => run({ tx: db }))',
    rest: 'return await withFirst.outside(below);',
    byHand: `(storage.getStore()?.tx ?? db).query(); return await storage.run(undefined, below);`,
  },
};

const CALLS = 30_000;

function chainRow(name, depth) {
  const {
    first = 'withTransaction',
    wrapper,
    rest = 'return await below();',
    byHand,
  } = CHAINS[name];
  // The await empties the stack, which could not hold a deep chain.
  const level = (body) => `
    async function level(depth) { await null; const below = () => depth > 1 && level(depth - 1); ${body} }
    async function work() { for (let i = 0; i < ${CALLS / depth}; i++) await top(); }`;
  return {
    work: `A call under ${name}, at depth ${depth}`,
    beside: 'AsyncLocalStorage by hand',
    count: CALLS,
    unit: 'call',
    sides: [
      `${SHARED} const withFirst = ${first}, withEach = ${wrapper};
      async function top() { inject.around(withFirst); await level(${depth}); }
      ${level(`const { tx } = inject.around(withEach); tx.query(); ${rest}`)}`,
      `${STORAGE}
      async function top() {
        const jobs = [];
        await db.transaction((tx) => storage.run({ tx, jobs }, level, ${depth}));
        for (const job of jobs) job();
      }
      ${level(byHand)}`,
    ],
  };
}

const ROWS = [
  ...REQUEST_ROWS,
  ...Object.keys(CHAINS).flatMap((name) => [10, 10_000].map((depth) => chainRow(name, depth))),
];

/** A program that does its `work` for each message, and answers with the time and its count of statements. */
const serving = (code) => `'use strict'; ${DATABASE} ${code}
  process.on('message', async () => {
    if (typeof ready !== 'undefined') await ready;
    const began = performance.now();
    await work();
    process.send([performance.now() - began, statements]);
  });`;

async function measureRow(project, { sides, count, unit, ...row }, rounds) {
  const children = sides.map((code, side) => {
    const filename = `${side}.cjs`;
    project.write({ [filename]: babelWith(MACRO)({ filename, code: serving(code) }) });
    return fork(project.path(filename));
  });
  const times = [[], []];
  for (let round = -3; round < rounds * 3; round++) {
    const counts = [];
    for (const side of round % 2 ? [0, 1] : [1, 0]) {
      children[side].send('work');
      const [[time, statements]] = await once(children[side], 'message');
      if (round >= 0) times[side].push(time);
      counts.push(statements);
    }
    if (counts[0] !== counts[1]) throw new Error(`${row.work}: the results differ`);
  }
  for (const child of children) child.disconnect();
  const [mine, theirs] = times.map((each) => ((median(each) * 1e3) / count).toFixed(2));
  return { ...row, ratio: ratioOf(...times), note: `${mine} µs a ${unit}, against ${theirs}` };
}

export async function measure({ rounds, only }) {
  const project = new Project().npmInstall([...PEER, ...PEER_NEEDS]).link();
  try {
    const rows = [];
    for (const row of ROWS.filter(({ work }) => only.test(work))) {
      rows.push(await measureRow(project, row, rounds));
    }
    return rows;
  } finally {
    project.remove();
  }
}
