// What compiled code costs at run time, beside the same code written by hand.
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { RELEASE } from '../__tests__/released/release.js';
import { MACRO, babelWith } from './compilers.mjs';
import { onRelease } from './release.mjs';
import { median, race, ratioOf } from './rounds.mjs';

const require = createRequire(import.meta.url);
const CALLS = 200_000;
const TEN = [...Array(10).keys()];

let programs = 0;

function evaluate(code, load = require) {
  const module = {};
  // V8 would give two programs of one text the same functions, and optimise the second one less.
  new Function('require', 'module', `${code}\n// ${++programs}`)(load, module);
  return module.exports;
}

const fileOf = (code) => ({
  filename: 'calls.js',
  code: `const inject = require('inject.macro');${code}`,
});
const compile = (code) => babelWith(MACRO)(fileOf(code));

/** Ten functions, each with a wrapper, a scope and a loop of its own. */
function program(define) {
  const parts = TEN.map(
    (n) => `
      const service${n} = { step: ${n + 1} };
      function wrapper${n}(run, call) { seen += call.args.length; return run({ db${n}: service${n}, size: ${n} }); }
      const f${n} = ${define(n, `return (sum + db${n}.step * index + size) | 0;`)};
      function loop${n}() { let sum = 0; for (let i = 0; i < ${CALLS}; i++) sum = f${n}(sum, i); return sum; }`,
  );
  return `'use strict'; let seen = 0; ${parts.join('')}
    module.exports = () => ${TEN.map((n) => `loop${n}()`).join(' + ')};`;
}

const call = (n, args, receiver) => `{ name: 'f${n}', args: ${args}, this: ${receiver} }`;

const CASES = [
  {
    work: 'Calling an inject function',
    beside: 'a hand-written closure',
    limit: 1.02,
    macro: (n, body) => `inject({ db${n}: service${n}, size: ${n} }, (sum, index) => { ${body} })`,
    byHand: (n, body) => `((db${n}, size) => (sum, index) => { ${body} })(service${n}, ${n})`,
  },
  ...[
    ['function', 'function (sum, index)', 'this'],
    ['arrow', '(sum, index) =>', 'undefined'],
  ].map(([kind, head, receiver]) => ({
    work: `Calling an inject.around ${kind}, ten wrappers`,
    beside: 'the wrappers applied by hand',
    limit: 1.1,
    macro: (n, body) => `inject.around(wrapper${n}, ${head} { ${body} })`,
    byHand: (n, body) =>
      `${head} { return wrapper${n}(({ db${n}, size }) => { ${body} }, ${call(n, '[sum, index]', receiver)}); }`,
  })),
];

function measureCalls(rounds, only) {
  return CASES.filter(({ work }) => only.test(work)).map(({ macro, byHand, ...row }) => {
    const ours = evaluate(compile(program(macro)));
    const theirs = evaluate(program(byHand));
    if (ours() !== theirs()) throw new Error(`${row.work}: the results differ`);
    const times = race({ ours, theirs }, Array(12).fill(), rounds * 3);
    const nanoseconds = (median(times.ours) * 1e6) / (12 * CALLS * TEN.length);
    return {
      ...row,
      ratio: ratioOf(times.ours, times.theirs),
      note: `${nanoseconds.toFixed(1)} ns a call`,
    };
  });
}

const USES = 5000;

/** Ten functions that each take a resource and give it back. `wait` is "await" for async ones. */
function resourceProgram(wait, define) {
  const async = wait && 'async';
  const parts = TEN.map(
    (n) => `
      const pool${n} = { step: ${n + 1}, open() { opened++; return this; }, close() { closed++; }, undo() { closed--; } };
      ${define({ pool: `pool${n}`, name: `f${n}`, async, wait })}
      ${async} function loop${n}() { let sum = 0; for (let i = 0; i < ${USES}; i++) sum = ${wait} f${n}(sum, i); return sum; }`,
  );
  return `'use strict'; const { compose, provide } = require('inject.macro/runtime');
    let opened = 0, closed = 0; ${parts.join('')}
    module.exports = ${async} () => [${TEN.map((n) => `${wait} loop${n}()`)}, opened, closed].join();`;
}

const RESULT = '(sum + db.step * index) | 0';
const deferring = (pool, key) =>
  `provide(({ defer }) => { const ${key} = ${pool}.open(); defer(() => ${key}.close()); return { ${key} }; })`;
const wrapped = ({ name, async }, wrapper, names, result) => `
  const with_${name} = ${wrapper};
  ${async} function ${name}(sum, index) { const { ${names} } = inject.around(with_${name}); return ${result}; }`;

const plainWrapper = ({ pool }) =>
  `(run, call) => { opened += call.args.length; return run({ db: ${pool} }); }`;
const undoing = ({
  pool,
  async,
  wait,
}) => `provide(${async} function* () { const db = ${wait} ${pool}.open();
  try { yield { db }; } catch (error) { ${wait} db.undo(); throw error; } finally { ${wait} db.close(); } })`;

const RESOURCES = [
  {
    work: 'provide with defer',
    macro: (each) => wrapped(each, deferring(each.pool, 'db'), 'db', RESULT),
    byHand: ({ pool, name, async, wait }) => `${async} function ${name}(sum, index) {
      const db = ${pool}.open(); try { return ${RESULT}; } finally { ${wait} db.close(); } }`,
  },
  {
    work: 'provide with a generator',
    macro: (each) => wrapped(each, undoing(each), 'db', RESULT),
    byHand: ({ pool, name, async, wait }) => `${async} function ${name}(sum, index) {
      const db = ${wait} ${pool}.open();
      try { return ${RESULT}; } catch (error) { ${wait} db.undo(); throw error; } finally { ${wait} db.close(); } }`,
  },
  {
    work: 'compose of two provide',
    macro(each) {
      const wrapper = `compose(${deferring(each.pool, 'db')}, ${deferring(each.pool, 'log')})`;
      return wrapped(each, wrapper, 'db, log', `${RESULT} + log.step`);
    },
    byHand: ({ pool, name, async, wait }) => `${async} function ${name}(sum, index) {
      const db = ${pool}.open();
      try { const log = ${pool}.open(); try { return ${RESULT} + log.step; } finally { ${wait} log.close(); } }
      finally { ${wait} db.close(); } }`,
  },
];

function underThree(each) {
  const parts = [deferring(each.pool, 'log'), undoing(each), 'provide(() => ({ size: 1 }))'];
  return wrapped(each, `compose(${parts})`, 'db, log, size', `${RESULT} + log.step + size`);
}

const THREE = 'compose of three provide: with defer, a generator, plain';

/** The rows that are for plain functions alone. */
const PLAIN_ROWS = [...RESOURCES.slice(0, 2), { work: THREE, macro: underThree }].map(
  ({ work, macro }) => ({
    work,
    macro,
    beside: `the release ${RELEASE}`,
    limit: 0.5,
    isReleased: true,
  }),
);

/** The rows that are for async functions alone. */
const ASYNC_ROWS = [
  {
    work: 'a plain inject.around',
    beside: 'the wrapper applied by hand',
    limit: 1.1,
    macro: (each) => wrapped(each, plainWrapper(each), 'db', RESULT),
    byHand: (each) => `const with_${each.name} = ${plainWrapper(each)};
      async function ${each.name}(sum, index) {
        return await with_${each.name}(async ({ db }) => ${RESULT}, { name: '${each.name}', args: [sum, index], this: this }); }`,
  },
  {
    work: 'a wrapper that passes its call on',
    beside: 'one that reads a field of it',
    limit: 1.2,
    macro: (each) =>
      `const count_${each.name} = (call) => call.args.length;
      ${wrapped(each, plainWrapper(each).replace('call.args.length', `count_${each.name}(call)`), 'db', RESULT)}`,
    otherMacro: (each) => wrapped(each, plainWrapper(each), 'db', RESULT),
  },
  {
    work: THREE,
    beside: 'the same three as async wrappers by hand',
    limit: 3.5,
    macro: underThree,
    byHand: ({ pool, name }) => `
      async function log_${name}(run) { const log = ${pool}.open(); try { return await run(log); } finally { log.close(); } }
      async function db_${name}(run) { const db = await ${pool}.open();
        try { return await run(db); } catch (error) { await db.undo(); throw error; } finally { await db.close(); } }
      async function size_${name}(run) { return await run(1); }
      async function ${name}(sum, index) {
        return await log_${name}((log) => db_${name}((db) => size_${name}(async (size) => ${RESULT} + log.step + size))); }`,
  },
];

/** As `race`, for jobs that may be async. */
async function timeInTurns(jobs, rounds) {
  const times = jobs.map(() => []);
  for (let round = -3; round < rounds; round++) {
    for (const index of round % 2 ? [0, 1] : [1, 0]) {
      const began = performance.now();
      await jobs[index]();
      if (round >= 0) times[index].push(performance.now() - began);
    }
  }
  return times;
}

/** The other side is code `byHand`, or `otherMacro`, or the same code on the release. */
async function measureResource(settings, wait, rounds) {
  const { work, macro, byHand, otherMacro, isReleased, ...row } = settings;
  const [withMacro, other] = [macro, byHand ?? otherMacro ?? macro].map((define) =>
    resourceProgram(wait, define),
  );
  const jobs = [
    evaluate(compile(withMacro)),
    isReleased ? evaluate(...onRelease(fileOf(other))) : evaluate(byHand ? other : compile(other)),
  ];
  if ((await jobs[0]()) !== (await jobs[1]())) throw new Error(`${work}: the results differ`);
  const times = await timeInTurns(jobs, rounds * 3);
  const [ours, theirs] = times.map((each) => (median(each) * 1e6) / (USES * TEN.length));
  return {
    work: `Calling ${wait ? 'an async' : 'a plain'} function under ${work}`,
    beside: 'try and finally by hand',
    ...row,
    ratio: ratioOf(...times),
    note: `${ours.toFixed(0)} ns a call, against ${theirs.toFixed(1)}`,
  };
}

export async function measure({ rounds, only }) {
  // Now and then V8 takes one side's objects for long-lived, and both sides then pay for their heap.
  setFlagsFromString('--no-allocation-site-pretenuring');
  const rows = measureCalls(rounds, only);
  const lists = [
    ['', [...RESOURCES, ...PLAIN_ROWS]],
    ['await', [...RESOURCES, ...ASYNC_ROWS]],
  ];
  for (const [wait, list] of lists) {
    for (const each of list.filter(({ work }) =>
      only.test(`${wait ? 'an async' : 'a plain'} function under ${work}`),
    ))
      rows.push(await measureResource(each, wait, rounds));
  }
  return rows;
}
