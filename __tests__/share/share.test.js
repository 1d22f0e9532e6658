// What the model's programs do not have: timeouts, lazy results, odd consumers, and other builds.
import { compose, provide } from 'inject.macro/runtime';
import { share } from 'inject.macro/share';
import { override } from 'inject.macro/testing';
import { Project } from '../support/project.js';
import { compiled, tick } from './support.js';

let log;
beforeEach(() => (log = []));

async function transaction(run) {
  try {
    const result = await run({ tx: 'tx' });
    log.push('commit');
    return result;
  } catch (error) {
    log.push('rollback');
    throw error;
  }
}

describe('a wrapper that gives up', () => {
  const withTx = share((run) => Promise.race([run({ tx: 'tx' }), Promise.reject('timeout')]));

  test('fails a joiner that was running, and refuses one that starts later', async () => {
    const outcomes = [];
    const owner = compiled(
      { withTx, tick, outcomes },
      `async function slow() { inject.around(withTx); await tick(); }
      return async function owner() {
        inject.around(withTx);
        for (const round of [1, 2]) await slow().catch((error) => outcomes.push(error.message));
      };`,
    );
    await expect(owner()).rejects.toBe('timeout');
    await tick();
    expect(outcomes).toEqual([
      expect.stringContaining('owner has lost its shared scope'),
      expect.stringMatching(/slow tried to join .* owner.*\.fresh/),
    ]);
  });
});

test('after its caller has ended, what the wrapper of .fresh calls is in no scope', async () => {
  let find;
  const withTx = share(async (run) => (log.push(find()), run({ tx: 'tx' })));
  find = compiled(
    { read: withTx.or((run) => run({ tx: 'none' })) },
    'return inject.around(read, () => tx);',
  );
  const owner = compiled(
    { withTx, tick },
    `const job = inject.around(withTx.fresh, async () => tx);
    return inject.around(withTx, async () => { throw { later: tick().then(job) }; });`,
  );
  expect(await owner().catch(({ later }) => later)).toBe('tx');
  expect(log).toEqual(['none', 'none']);
});

test("a joiner's query builder is not run, and an owner's runs before the commit", async () => {
  const builder = { then: (resolve) => resolve(log.push('query')) };
  const owner = compiled(
    { withTx: share(transaction), builder },
    `const build = inject.around(withTx, () => builder);
    return inject.around(withTx, () => (build(), build()));`,
  );
  await owner();
  expect(log).toEqual(['query', 'commit']);
});

describe.each([
  ['alone', share(transaction)],
  ['composed', share(compose((run) => run({}), transaction))],
])('a generator under a transaction, %s', (_, withTx) => {
  const rowsOf = () =>
    compiled(
      { withTx },
      'async function* rows() { yield 1; } return inject.around(withTx, () => rows());',
    )();

  test('rolls back if it is closed before its first step', async () => {
    expect(await (await rowsOf()).return('closed')).toEqual({ value: 'closed', done: true });
    expect(log).toEqual(['rollback']);
  });

  test('rolls back if its first step is a throw', async () => {
    await expect((await rowsOf()).throw('stop')).rejects.toBe('stop');
    expect(log).toEqual(['rollback']);
  });
});

describe.each([
  [
    'first',
    (inner) =>
      compose(
        inner,
        provide(() => ({})),
      ),
  ],
  [
    'last',
    (inner) =>
      compose(
        provide(() => ({})),
        inner,
      ),
  ],
  ['behind a wrapper by hand', (inner) => (run, call) => inner(run, call)],
])('a shared wrapper inside another, %s', (_, around) => {
  test("is one transaction for a generator's callees", async () => {
    const withTx = share(transaction);
    const rows = compiled(
      { withTx, outer: share(around(withTx)) },
      `const put = inject.around(withTx, async () => {});
      return inject.around(outer, async function* () { await put(); yield 1; throw 'refused'; });`,
    )();
    await rows.next();
    await expect(rows.next()).rejects.toBe('refused');
    expect(log).toEqual(['rollback']);
  });
});

test.each([
  ['alone', (wrapper) => wrapper],
  ['composed', (wrapper) => compose(wrapper)],
])('a timeout reaches the reader in the middle of a step, %s', async (_, around) => {
  let resume;
  const pause = new Promise((resolve) => (resume = resolve));
  const timeout = () => tick().then(() => Promise.reject('timeout'));
  const withTx = share(around((run) => Promise.race([run({}), timeout()])));
  const rows = compiled(
    { withTx, pause, log },
    `const put = inject.around(withTx, async () => 'written');
    return inject.around(withTx, async function* () {
      try { await pause; log.push(await put().catch(() => 'refused')); yield 1; } finally { log.push('closed'); }
    });`,
  )();
  await expect(rows.next()).rejects.toBe('timeout');
  resume();
  await tick();
  expect(log).toEqual(['refused', 'closed']);
});

test("an async wrapper cannot end before a plain function's generator", async () => {
  const rowsUnder = (wrapper) =>
    compiled(
      { withTx: share(wrapper) },
      'function* rows() { yield 1; } return inject.around(withTx, () => rows());',
    )();
  await expect(rowsUnder(transaction)).rejects.toThrow('provide()');
  expect([...(await rowsUnder(provide(async () => ({}))))]).toEqual([1]);
});

test('a wrapper that is a generator keeps the scope that it opens in a later step', () => {
  const withTx = share(provide(() => ({ tx: 'tx' })));
  const rows = compiled(
    { withTx },
    `const read = inject.around(withTx.required, () => tx);
    const inTransaction = inject.around(withTx, function* (body) { yield* body(); });
    function* later(run) { yield 'first'; yield* inTransaction(() => (read(), run())); }
    return inject.around(later, function* () { yield read(); });`,
  );
  expect([...rows()]).toEqual(['first', 'tx']);
});

test("a wrapper's promise may be of any class", async () => {
  class Other extends Promise {}
  const withTx = share((run) => Other.resolve(transaction(run)));
  const rows = compiled(
    { withTx },
    'async function* rows() { yield 1; } return inject.around(withTx, () => rows());',
  );
  for await (const row of await rows()) log.push(row);
  expect(log).toEqual([1, 'commit']);
});

test('finally() on what run returns waits for the last row', async () => {
  const withTx = share((run) => run({}).finally(() => log.push('release')));
  const rows = compiled(
    { withTx },
    'return inject.around(withTx, async function* () { yield 1; });',
  );
  for await (const row of rows()) log.push(row);
  expect(log).toEqual([1, 'release']);
});

test('a joiner gets only what the wrapper supplied, which saw the earlier names', () => {
  const withTx = share(compose(provide(({ scope }) => ({ tx: `tx of ${scope.user}` }))));
  const owner = compiled(
    { withTx, all: compose((run) => run({ user: 'ada' }), withTx) },
    `function joiner() { const { ...names } = inject.around(withTx); return names; }
    return inject.around(all, () => [user, joiner()]);`,
  );
  expect(owner()).toEqual(['ada', { tx: 'tx of ada' }]);
});

describe('fakes', () => {
  const inner = (run) => run({ tx: 'real' });
  const withTx = share(inner);
  const pool = (run) => run({ tx: 'pool' });
  const fake = (run) => run({ tx: `fake ${log.push('run')}` });
  const readUnder = (wrapper) =>
    compiled({ wrapper }, 'return inject.around(wrapper, () => tx);', { overridable: true });

  test('of the shared wrapper reach each of its variants', () => {
    const reads = [withTx, withTx.fresh, withTx.required, withTx.or(pool)].map(readUnder);
    expect(override.wrapper(withTx, fake, () => reads.map((read) => read()))).toEqual(
      [1, 2, 3, 4].map((count) => `fake ${count}`),
    );
  });

  test('of the wrapper inside it are shared', () => {
    const owner = compiled(
      { withTx, read: readUnder(withTx) },
      'return inject.around(withTx, () => [tx, read()]);',
      { overridable: true },
    );
    expect(override.wrapper(inner, fake, owner)).toEqual(['fake 1', 'fake 1']);
  });
});

describe('in a process of its own', () => {
  const project = new Project({ 'package.json': { type: 'module' } }).link();
  afterAll(() => project.remove());

  function run(code) {
    project.write({
      'main.js': `import inject from 'inject.macro';
        import { compose, provide } from 'inject.macro/runtime';
        import { share } from 'inject.macro/share';
        ${code}`,
    });
    const flags = ['--expose-gc', '--import', 'inject.macro/register'];
    return project.run(process.execPath, [...flags, 'main.js']).trim();
  }

  test('an ended scope is collected, though a timer descends from it', () => {
    const printed = run(`let held, timer;
      const withTx = share((run) => { const tx = {}; held = new WeakRef(tx); return run({ tx }); });
      const start = () => (timer = setInterval(() => {}, 1000));
      await inject.around(withTx, async () => void start())();
      await new Promise(setImmediate);
      gc();
      console.log(held.deref());
      clearInterval(timer);`);
    expect(printed).toBe('undefined');
  });

  test('a wrapper that calls run for each of many messages keeps none of them', () => {
    const printed = run(`const used = () => (gc(), process.memoryUsage().heapUsed);
      const eachMessage = share(async (run) => {
        const before = used();
        for (let count = 0; count < 50_000; count++) await run({ count });
        return used() - before;
      });
      console.log(await inject.around(eachMessage, async () => {})());`);
    expect(Number(printed) / 50_000).toBeLessThan(30);
  });

  test('what deep calls hold beside fakes grows with their depth, and no faster', () => {
    const printed = run(`await import('inject.macro/testing');
      const used = () => (gc(), process.memoryUsage().heapUsed);
      const down = inject.around((run) => run(), async (depth) => (await null, depth ? down(depth - 1) : used()));
      const base = used();
      console.log(((await down(4000)) - base) / ((await down(1000)) - base));`);
    expect(Number(printed)).toBeLessThan(6);
  });

  test("the ES module builds of provide and share both know the body's generator", () => {
    const printed = run(`const log = [];
      const later = async (run) => run({});
      const closing = provide(({ defer }) => (defer(() => log.push('close')), {}));
      function* source() { yield 1; }
      const rows = inject.around(compose(closing, later, share(provide(() => ({})))), () => source());
      for (const row of await rows()) log.push(row);
      console.log(log.join());`);
    expect(printed).toBe('1,close');
  });
});
