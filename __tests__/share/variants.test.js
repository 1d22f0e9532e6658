// What the bank's programs do not have: plain functions, generators, retries, timeouts and bad input.
import { EventEmitter } from 'node:events';
import { compose, provide } from 'inject.macro/runtime';
import { context, share } from 'inject.macro/share';
import { override } from 'inject.macro/testing';
import { compiled, tick } from './support.js';

let log, reported;
beforeEach(() => {
  log = [];
  reported = jest.spyOn(console, 'error').mockImplementation(() => {});
});
afterEach(() => reported.mockRestore());

const logging = (name) =>
  function* () {
    try {
      yield { tx: name };
      log.push(`keep ${name}`);
    } catch (error) {
      log.push(`undo ${name}`);
      throw error;
    }
  };
const atOnce = (name) => provide(logging(name));
const slowly = (name) => async (run, call) => (await tick(), atOnce(name)(run, call));

/** A function of that kind and name, which calls its argument with `tx`. */
const under = (wrapper, head = 'async function call') =>
  compiled(
    { wrapper },
    `return ${head}(action) {
      const { tx } = inject.around(wrapper);
      return ${head.includes('*') ? 'yield* ' : ''}action?.(tx);
    };`,
  );
const fail = (error = 'refused') => {
  throw error;
};
const refuse = () => fail();
const ignore = () => {};
const retrying = (run) => Promise.resolve(run({})).catch(() => run({}));

async function read(steps) {
  for await (const value of steps) log.push(value);
}

const withTx = share(slowly('all'));
const withPart = withTx.nested(slowly('part'));
const owner = under(withTx, 'async function owner');
const joiner = under(withTx, 'async function joiner');
const part = under(withPart, 'async function part');

describe('a failure that is caught', () => {
  test('names the joiner and the fixes, and has the first error as its cause', async () => {
    const failing = (error) => joiner(() => fail(error)).catch(ignore);
    const error = await owner(() => failing('first').then(() => failing('second'))).catch((e) => e);
    expect(error.message).toMatch(/joiner has failed .* owner.*\.nested.*commitOn.*context/);
    expect([error.cause, log]).toEqual(['first', ['undo all']]);
  });

  test("gives way to the owner's own error", async () => {
    await expect(owner(() => joiner(refuse).catch(() => fail('own')))).rejects.toBe('own');
  });

  test('is not cured by a retry of the joiner', async () => {
    let tries = 0;
    const charge = () => under(compose(retrying, withTx))(() => tries++ || fail());
    await expect(owner(charge)).rejects.toMatchObject({ cause: 'refused' });
    expect([tries, log]).toEqual([2, ['undo all']]);
  });
});

test("a joiner's promise may be of a subclass", async () => {
  class Other extends Promise {}
  const plain = under(withTx, 'function plain');
  const careless = () => plain(() => Other.reject('refused')).catch(ignore);
  await expect(owner(careless)).rejects.toMatchObject({ cause: 'refused' });
});

describe('a run that has timed out', () => {
  let expire, resume;
  const timing = (run) => Promise.race([run({}), new Promise((_, stop) => (expire = stop))]);
  /** A body whose first attempt times out, and goes on at `resume()`. */
  function slowAtFirst(first, second) {
    let tries = 0;
    return async () => {
      if (tries++ > 0) return second();
      await new Promise((go) => ((resume = go), tick().then(() => expire('timeout'))));
      return first();
    };
  }

  test('is not committed by a transaction that still waits for it', async () => {
    const hasty = under(share(compose(timing, slowly('all'))));
    await expect(hasty(slowAtFirst(ignore))).rejects.toBe('timeout');
    resume();
    await tick();
    expect(log).toEqual(['undo all']);
  });

  test.each([
    ['error', () => refuse],
    ['job', (shared) => () => shared.after(() => log.push('job'))],
  ])('leaves its %s out of the retry', async (_, first) => {
    const shared = share(compose(retrying, slowly('all'), timing));
    const second = () => (resume(), tick().then(() => 'paid'));
    expect(await under(shared)(slowAtFirst(first(shared), second))).toBe('paid');
    expect(log).toEqual(['undo all', 'keep all']);
  });

  test('fails the scope if a part is retried while it goes on', async () => {
    const retried = under(withTx.nested(compose(retrying, slowly('part'), timing)));
    const body = slowAtFirst(ignore, () => (resume(), tick()));
    await expect(owner(() => retried(body))).rejects.toThrow('while its work went on');
  });
});

describe('parts', () => {
  test('may have a handle as their whole scope', () => {
    const [outer, inner] = [() => 'outer', () => 'inner'];
    const shared = share((run) => run(outer));
    const handleUnder = (wrapper) =>
      compiled(
        { wrapper },
        'return function () { const sql = inject.around(wrapper); return sql; };',
      )();
    const handles = () =>
      [inner, {}, undefined].map((given) => handleUnder(shared.nested((run) => run(given))));
    expect(under(shared, 'function owner')(handles)).toEqual([inner, outer, outer]);
  });

  test("give callees the inner wrapper's names over the shared ones", () => {
    const shared = share((run) => run({ tx: 'all', id: 1 }));
    const nested = shared.nested((run, { scope }) => run({ tx: `${scope.user}'s ${scope.tx}` }));
    const names = compiled(
      { shared, nested: compose((run) => run({ user: 'ada' }), nested) },
      `function callee() { const { ...names } = inject.around(shared); return names; }
      return inject.around(shared, [], () => inject.around(nested, [], () => callee())());`,
    );
    expect(names()).toEqual({ tx: "ada's all", id: 1 });
  });

  test('stay synchronous under a synchronous wrapper', () => {
    const shared = share(atOnce('all'));
    const inPart = under(shared.nested(atOnce('part')), 'function part');
    const both = () => (expect(() => inPart(refuse)).toThrow('refused'), inPart((tx) => tx));
    expect(under(shared, 'function owner')(both)).toBe('part');
    expect(log).toEqual(['undo part', 'keep part', 'keep all']);
  });

  test('that are plain functions take turns under an async wrapper', async () => {
    const plain = under(withPart, 'function part');
    await owner(() => Promise.allSettled([plain(refuse), plain(), plain(refuse)]));
    expect(log).toEqual(['undo part', 'keep part', 'undo part', 'keep all']);
  });

  test('that are synchronous cannot wait', async () => {
    const nested = withTx.nested(atOnce('part'));
    const both = () => [under(nested)(tick), under(nested, 'function quick')()];
    await expect(owner(both)).rejects.toThrow('Make quick async');
  });

  test('may use joiners in their wrapper, but no part', async () => {
    const asking = (ask) => under(withTx.nested(async (run) => (await ask(), run())));
    await owner(() => asking(joiner)(refuse).catch(ignore));
    expect(log).toEqual(['keep all']);
    await expect(owner(() => asking(part)())).rejects.toThrow('whose wrapper has called it');
  });

  test('fail the scope if their wrapper stops waiting', async () => {
    const hasty = under(withTx.nested((run) => Promise.race([run(), Promise.reject('timeout')])));
    const error = await owner(() => hasty(tick).catch(ignore)).catch((e) => e);
    expect([error.cause, log]).toEqual(['timeout', ['undo all']]);
  });

  test('fail the scope if a retry has undone the work of a joiner', async () => {
    let tries = 0;
    const retried = under(withTx.nested(compose(retrying, slowly('part'))));
    const both = () => Promise.all([retried(() => tries++ || fail()), joiner()]);
    await expect(owner(both)).rejects.toThrow('was undone while');
  });

  test('fail the scope if a joiner was at work from before their start until after their end', async () => {
    async function both() {
      let resume;
      const working = joiner(() => new Promise((go) => (resume = go)));
      await part(refuse).catch(resume);
      await working;
    }
    await expect(owner(both)).rejects.toThrow('was undone while');
  });

  test('refuse a late call under .or while the scope is open', async () => {
    const reader = under(withTx.or((run) => run({ tx: 'pool' })));
    let resume, outcome;
    await owner(async () => {
      await part(() => void (outcome = new Promise((go) => (resume = go)).then(() => reader())));
      resume();
      await expect(outcome).rejects.toThrow('tried to join');
    });
  });

  describe('that are generators', () => {
    const rows = () => under(withPart, 'async function* rows')(() => [1, 2]);

    test('wait for their turn, and are undone if closed early', async () => {
      await owner(async () => {
        await Promise.all([part(), read(rows())]);
        for await (const row of rows()) return row;
      });
      expect(log).toEqual(['keep part', 1, 2, 'keep part', 'undo part', 'keep all']);
    });

    test('let no part wait behind them, which could hang', async () => {
      async function each() {
        for await (const row of rows()) await part(() => row);
      }
      await expect(owner(each)).rejects.toThrow('behind rows, which is a generator');
    });

    test('cannot have one in line when a plain function returns them', async () => {
      const plain = () => under(withPart, 'function plain')(() => (async function* () {})());
      const both = async () => {
        const [first, second] = await Promise.allSettled([plain(), plain()]);
        await read(second.value);
        throw first.reason;
      };
      await expect(owner(both)).rejects.toThrow('behind plain, which is a generator');
    });

    test('fail the whole scope if a part around them is undone while they are paused', async () => {
      const careless = () => part(() => rows().next().then(refuse)).catch(ignore);
      await expect(owner(careless)).rejects.toThrow('while its work went on');
    });

    test('fail the scope if they are left paused', async () => {
      await expect(owner(() => rows().next())).rejects.toThrow('the part rows is paused');
      expect(log).toEqual(['undo all']);
    });
  });
});

describe('.using', () => {
  const withStrict = withTx.using(slowly('strict'));
  const strict = under(withStrict, 'async function strict');

  test('starts a scope that all join, also from a part', async () => {
    const name = (tx) => tx;
    const all = async () => [
      await joiner(name),
      await strict(name),
      await part(() => strict(name)),
    ];
    expect(await strict(all)).toEqual(['strict', 'strict', 'part']);
  });

  test('does not run under another start', async () => {
    await expect(owner(() => strict(refuse))).rejects.toThrow('strict cannot join');
  });
});

describe('jobs', () => {
  const note = (text) => withTx.after(() => log.push(text));

  test('run at once with no scope, and report their error', () => {
    note('now');
    withTx.after(refuse);
    expect([log, reported.mock.calls]).toEqual([['now'], [['refused']]]);
  });

  test('start a scope of their own, and keep their contexts', async () => {
    const withUser = context((run) => run({ tx: 'ada' }));
    const job = () => joiner(() => under(withUser.required)((user) => log.push(user)));
    await owner(() => under(withUser)(() => withTx.after(job)));
    expect(log).toEqual(['keep all', 'ada', 'keep all']);
  });

  test('keep the fakes of their caller', async () => {
    const mailer = atOnce('real');
    const send = () => under(mailer)();
    await owner(() => override.wrapper(mailer, atOnce('fake'), () => withTx.after(send)));
    expect(log).toEqual(['keep all', 'keep fake']);
  });

  test('of a run whose commit has failed are dropped', async () => {
    let tries = 0;
    const commit = async (run) => (await run({}), tries > 1 || fail());
    await under(withTx.using(compose(retrying, commit)))(() => note(++tries));
    expect(log).toEqual([2]);
  });

  test('of a synchronous owner keep their order, and the result stays no promise', async () => {
    const shared = share(atOnce('all'));
    const jobs = [() => log.push(1), () => tick().then(() => log.push(2)), () => log.push(3)];
    expect(under(shared, 'function owner')(() => jobs.forEach(shared.after))).toBeUndefined();
    expect(log).toEqual(['keep all', 1]);
    await tick().then(tick);
    expect(log).toEqual(['keep all', 1, 2, 3]);
  });

  test("run before a generator's reader goes on", async () => {
    const job = () => tick().then(() => log.push('job'));
    await read(under(withTx, 'async function* rows')(() => (withTx.after(job), [1])));
    expect(log).toEqual([1, 'keep all', 'job']);
  });

  test('that come late follow their scope', async () => {
    const noteLater = (text) => void tick().then(() => note(text));
    await owner(() => noteLater('kept'));
    await owner(() => fail(noteLater('undone'))).catch(ignore);
    await tick();
    expect(log).toEqual(['keep all', 'kept', 'undo all']);
  });
});

test.each(['outside', 'after'])("all of a listener's calls run with .%s", async (way) => {
  const events = new EventEmitter();
  let done;
  events.on('saved', () => (done = joiner().then(() => joiner().then(() => joiner()))));
  await owner(() => void withTx[way](() => events.emit('saved')));
  await done;
  expect(log).toEqual(Array(4).fill('keep all'));
});

test('after a synchronous owner, a late call is an error under .or too', async () => {
  const reader = under(withTx.or((run) => run({ tx: 'system' })));
  const [later] = await under(withTx, 'function middleware')(() => [tick().then(() => reader())]);
  await expect(later).rejects.toThrow(/tried to join.*\.after.*\.outside.*context/);
});

describe('commitOn', () => {
  const ownerWith = (commitOn, head) => under(share(atOnce('all'), { commitOn }), head);

  test.each(['function', 'async function', 'function*', 'async function*'])(
    'commits a %s, whose caller still gets the error',
    async (head) => {
      const call = ownerWith((error) => error === 'refused', `${head} owner`);
      await expect((async () => read(await call(refuse)))()).rejects.toBe('refused');
      expect(log).toEqual(['keep all']);
    },
  );

  test('does not commit a generator that is closed', () => {
    const [first] = ownerWith(() => true, 'function* owner')(() => [1, 2]);
    expect([first, log]).toEqual([1, ['undo all']]);
  });

  test.each([() => fail('broken'), () => Promise.resolve(false)])(
    '%s is no yes',
    async (commitOn) => {
      await expect(ownerWith(commitOn)(refuse)).rejects.toBe('refused');
      expect([log, reported.mock.calls.length]).toEqual([['undo all'], 1]);
    },
  );
});

test('a key picks the scope for each variant', () => {
  const shared = share((run, call) => run({ tx: `of ${call.this.db}` }), {
    key: (call) => call.this.db,
  });
  const [start, required, or] = [shared, shared.required, shared.or(atOnce('pool'))].map(
    (wrapper) => (db, action) => under(wrapper, 'function call').call({ db }, action),
  );
  const name = (tx) => tx;
  const inside = () => [required('a', name), required('b', name), or('c', name)];
  expect(start('a', () => start('b', inside))).toEqual(['of a', 'of b', 'pool']);
  expect(() => start('a', () => required('b'))).toThrow('requires');
});

describe('a generator', () => {
  const callback = (run) => run({});

  test.each([
    [callback, []],
    [compose(callback, atOnce('inner')), ['undo inner']],
  ])('that a wrapper hands back takes no step', (wrapper, undone) => {
    const rows = under(share(wrapper), 'function* rows')(() => [log.push('step')]);
    expect(() => rows.next()).toThrow('provide()');
    expect(log).toEqual(undone);
  });

  test('is retried only until its reader has a value', async () => {
    let tries = 0;
    const rows = under(share(retrying), 'async function* rows');
    function* values() {
      if (++tries === 1) fail('early');
      yield* ['a', 'b'];
      fail('late');
    }
    await expect(read(rows(values))).rejects.toBe('late');
    tries = 1;
    await expect(read(rows(values))).rejects.toBe('late');
    expect([log.join(), tries]).toEqual(['a,b,a,b', 2]);
  });
});

test('fakes reach the variants, and the wrappers inside them', async () => {
  const [inner, other, fake] = ['part', 'other', 'fake'].map(atOnce);
  const [inPart, started] = [withTx.nested(inner), withTx.using(other)].map((each) => under(each));
  const names = () => started((first) => inPart((second) => [first, second]));
  expect(await override.wrapper(withTx, fake, names)).toEqual(['fake', 'fake']);
  expect(await override.wrapper(inner, fake, names)).toEqual(['other', 'fake']);
  expect(await override.wrapper(other, fake, names)).toEqual(['fake', 'part']);
});

test.each([
  [() => share(retrying, null), 'must be an object'],
  [() => share(retrying, { commitIf: ignore }), 'no option "commitIf"'],
  [() => share(retrying, { key: 'db' }), 'key must be a function'],
  [() => share(retrying, { key: async () => 1 }), 'key must not be async'],
  [() => withTx.nested(), 'nested() needs a wrapper'],
  [() => withTx.using('serializable'), 'using() needs a wrapper'],
  [() => withTx.after(Promise.resolve()), 'after() needs a function'],
])('bad input %# is refused', (action, message) => expect(action).toThrow(message));
