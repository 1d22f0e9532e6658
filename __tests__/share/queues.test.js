// A queue calls one call's `run` from the code of another.
import { compose } from 'inject.macro/runtime';
import { share } from 'inject.macro/share';
import { compiled, createQueue, tick } from './support.js';

let log;
beforeEach(() => (log = []));

const withTx = share(async (run) => {
  const rows = [];
  try {
    await run({ rows });
    log.push(`commit ${rows}`);
  } catch (error) {
    log.push(`rollback ${rows}`);
    throw error;
  }
});

const { add, inTx } = compiled(
  { withTx, tick },
  `return {
    add: inject.around(withTx, async (row) => { await tick(); rows.push(row); }),
    inTx: inject.around(withTx, async (work) => work()),
  };`,
);

const under = (wrapper) =>
  compiled(
    { wrapper, add },
    `return inject.around(wrapper, async (row) => { await add(row); if (row === 'bad') throw row; });`,
  );

const WRAPPERS = {
  'a queue, then the shared wrapper': (queue) => compose((run) => queue(run), withTx),
  'the shared wrapper, then a queue': (queue) => compose(withTx, (run) => queue(run)),
  'a job that calls the shared wrapper': (queue) => (run, call) => queue(() => withTx(run, call)),
  'a job that calls a composed one': (queue) => (run, call) =>
    queue(() => compose(withTx)(run, call)),
  'a job that calls a function with a scope': (queue) => (run) => queue(() => inTx(() => run())),
};

test.each(Object.keys(WRAPPERS))('each call has a scope of its own under %s', async (name) => {
  await Promise.allSettled(['a', 'bad', 'c'].map(under(WRAPPERS[name](createQueue()))));
  expect(log).toEqual(['commit a', 'rollback bad', 'commit c']);
});

test.each(Object.keys(WRAPPERS).slice(0, 4))(
  "each call stays in its caller's scope under %s",
  async (name) => {
    const queued = under(WRAPPERS[name](createQueue()));
    const request = (row) => inTx(() => Promise.all([add(`${row}0`), queued(row)]));
    await Promise.allSettled([request('a'), request('bad'), queued('c')]);
    expect(log).toEqual(['commit a0,a', 'rollback bad0,bad', 'commit c']);
  },
);

test('a body that was queued outside a scope stays outside, whoever runs it', async () => {
  const jobs = [];
  await under((run) => void jobs.push(run))('a');
  await expect(inTx(() => jobs[0]().then(() => Promise.reject('no')))).rejects.toBe('no');
  expect(log).toEqual(['commit a', 'rollback ']);
});

test("a scope that the wrapper's own code has opened around the queue is an error", async () => {
  const queue = createQueue();
  const results = ['a', 'b'].map(under((run) => inTx(() => queue(async () => run()))));
  await expect(results[1]).rejects.toThrow('compose(shared, queued)');
  expect(log).toEqual(['commit a', 'rollback ']);
});
