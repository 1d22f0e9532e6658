import { provide } from '../../dist/runtime';

const call = { name: 'work', args: [], this: undefined };
const tick = () => new Promise((resolve) => setImmediate(resolve));
let log;

beforeEach(() => {
  log = [];
});

/** The same set-up as an async generator, with a pause before each of its steps. */
const slowly = (setup) =>
  async function* (context) {
    const steps = setup(context);
    const pause = (step) => (value) => tick().then(() => steps[step](value));
    const paused = { next: pause('next'), throw: pause('throw'), return: pause('return') };
    yield* { [Symbol.asyncIterator]: () => paused };
  };

/** Each kind of function, as a compiled one would call its wrapper. Each gives a promise. */
const KINDS = {
  function: async (wrapper, body) => wrapper(body, call),
  'function that returns a promise': async (wrapper, body) =>
    wrapper((scope) => tick().then(() => body(scope)), call),
  'async function': async (wrapper, body) =>
    wrapper((scope) => tick().then(() => body(scope)), { ...call, kind: 'async' }),
  async generator(wrapper, body) {
    const steps = wrapper(function* (scope) {
      yield;
      return body(scope);
    }, call);
    steps.next();
    return steps.next().value;
  },
  async 'async generator'(wrapper, body) {
    const run = async function* (scope) {
      yield await tick();
      return body(scope);
    };
    const steps = await wrapper(run, { ...call, kind: 'async generator' });
    await steps.next();
    return (await steps.next()).value;
  },
};

describe.each([
  ...Object.keys(KINDS).map((kind) => ['a generator', kind, (setup) => setup]),
  ...['function', 'async function', 'async generator'].map((kind) => [
    'an async generator',
    kind,
    slowly,
  ]),
])('%s around each %s', (_, kind, adapt) => {
  const through = (setup, body) =>
    KINDS[kind](
      provide(
        adapt(function* ({ defer }) {
          defer(() => log.push('clean'));
          yield* setup();
        }),
      ),
      body,
    );
  const succeed = (scope) => (log.push('body'), scope?.tx);
  const failure = new Error('body');
  const fail = () => {
    throw failure;
  };
  function* transaction() {
    try {
      log.push(`commit ${yield { tx: 'result' }}`);
    } catch (error) {
      log.push(`rollback ${error?.message}`);
      throw error;
    }
    return 'not for the caller';
  }
  const onError = (handle) =>
    function* () {
      try {
        yield;
      } catch (error) {
        handle(error);
      }
    };

  test("gives the body's result to the yield and to the caller", async () => {
    expect(await through(transaction, succeed)).toBe('result');
    expect(log).toEqual(['body', 'commit result', 'clean']);
  });

  test.each([failure, undefined])('throws %p at the yield', async (error) => {
    await expect(
      through(transaction, () => {
        throw error;
      }),
    ).rejects.toBe(error);
    expect(log).toEqual([`rollback ${error?.message}`, 'clean']);
  });

  test('cannot swallow an error', async () => {
    await expect(
      through(
        onError(() => log.push('caught')),
        fail,
      ),
    ).rejects.toBe(failure);
    expect(log).toEqual(['caught', 'clean']);
  });

  test.each([
    new Error('conflict', { cause: failure }),
    new Error('not found'),
    'rollback',
    undefined,
  ])('may replace an error with %p, as a catch by hand does', async (replacement) => {
    const setup = onError(() => {
      throw replacement;
    });
    await expect(through(setup, fail)).rejects.toBe(replacement);
    expect(log).toEqual(['clean']);
  });

  test('passes on an error after the yield', async () => {
    function* setup() {
      yield;
      throw 'commit';
    }
    await expect(through(setup, succeed)).rejects.toBe('commit');
    expect(log).toEqual(['body', 'clean']);
  });

  test('skips the body after an error before the yield', async () => {
    function* setup() {
      yield fail();
    }
    await expect(through(setup, succeed)).rejects.toBe(failure);
    expect(log).toEqual(['clean']);
  });

  test('must yield', async () => {
    await expect(through(function* () {}, succeed)).rejects.toThrow('ended with no yield');
    expect(log).toEqual(['clean']);
  });

  function* forever() {
    try {
      for (;;) yield* onError(() => {})();
    } finally {
      log.push('closed');
    }
  }

  test('is closed at a second yield', async () => {
    await expect(through(forever, succeed)).rejects.toThrow('has a second yield');
    expect(log).toEqual(['body', 'closed', 'clean']);
  });

  test("keeps the body's error at a second yield", async () => {
    await expect(through(forever, fail)).rejects.toMatchObject({
      error: { message: expect.stringContaining('second yield') },
      suppressed: failure,
    });
    expect(log).toEqual(['closed', 'clean']);
  });
});

describe('a set-up that is a generator', () => {
  const noting = function* ({ defer }) {
    defer(() => log.push('before'));
    log.push(yield { defer });
    defer(() => log.push('after'));
  };

  test('leaves a plain function synchronous, and ends before all clean-ups', () => {
    const result = provide(noting)(({ defer }) => (defer(() => log.push('inside')), 1), call);
    expect([result, log]).toEqual([1, [1, 'after', 'inside', 'before']]);
  });

  test('takes a generator that is closed early to have ended well', () => {
    const steps = provide(noting)(function* () {
      yield 1;
    }, call);
    steps.next();
    expect(log).toEqual([]);
    expect(steps.return('early')).toEqual({ value: 'early', done: true });
    expect(log).toEqual(['early', 'after', 'before']);
  });

  test('does not wait for a promise that a plain generator returns', () => {
    const promise = tick();
    const steps = provide(noting)(function* () {
      return yield* { [Symbol.iterator]: () => ({ next: () => ({ done: true, value: promise }) }) };
    }, call);
    expect(steps.next().value).toBe(promise);
    expect(log[0]).toBe(promise);
  });

  test('goes on once when several steps of an async generator overlap', async () => {
    const steps = await provide(slowly(noting))(async function* () {}, call);
    await Promise.all([steps.next(), steps.next(), steps.return()]);
    expect(log).toEqual([undefined, 'after', 'before']);
  });

  test('is waited for with its async clean-ups', async () => {
    const wrapper = provide(async function* ({ own }) {
      yield own({ [Symbol.asyncDispose]: () => tick().then(() => log.push('closed')) });
    });
    await wrapper(() => {}, call);
    expect(log).toEqual(['closed']);
  });
});
