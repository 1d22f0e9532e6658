// The run-time side of fakes. The corpus has them in compiled code, under fixtures/override.
import {
  allowFakes,
  around,
  checkNames,
  compose,
  expose,
  overridable,
  provide,
} from '../../dist/runtime';
import { override } from '../../dist/testing';

const tick = () => new Promise((resolve) => setImmediate(resolve));
const supplying = (scope) => (run) => run(scope);
const call = () => ({ name: 'work', args: [], this: undefined });
/** As compiled code calls a wrapper. */
const through = (wrapper, run = (scope) => scope, kind = 'plain') =>
  around(wrapper)(run, { ...call(), kind });

allowFakes();

describe('override.wrapper', () => {
  const real = jest.fn(supplying({ db: 'real' }));
  const fake = (db) => supplying({ db });
  const read = (wrapper = real) => through(wrapper).db;

  beforeEach(() => real.mockClear());

  test('runs the fake with the same call, and not the real one', () => {
    const spy = jest.fn(fake('fake'));
    expect(override.wrapper(real, spy, read)).toBe('fake');
    expect(spy.mock.calls).toEqual([[expect.any(Function), expect.objectContaining(call())]]);
    expect(real).not.toHaveBeenCalled();
    expect(read()).toBe('real');
  });

  test('reaches into compose, at any depth and behind a wrapper that calls it', () => {
    const composed = compose(supplying({ a: 1 }), compose(real));
    const behind = (run, call) => composed(run, call);
    const naming = (run, { scope }) => run({ db: scope.a });
    expect(override.wrapper(real, naming, () => [read(composed), read(behind)])).toEqual([1, 1]);
    expect(
      override.wrapper(composed, fake('whole'), () => read(behind) + read(compose(composed))),
    ).toBe('realwhole');
  });

  const composed = compose(real);
  test.each([
    ['a copy of the call', (run, given) => composed(run, { ...given, name: 'other' })],
    ['its own call and run', (run) => composed((scope) => run(scope), call())],
    ['both, later', (run) => tick().then(() => composed((scope) => run(scope), call()))],
  ])('reaches into compose behind a wrapper that passes %s', async (_, behind) => {
    const result = override.wrapper(real, fake('fake'), () => through(behind));
    expect(await result).toEqual({ db: 'fake' });
  });

  test('reaches into compose behind a generator, whose steps are taken elsewhere', () => {
    function* behind(run, given) {
      yield composed(run, { ...given });
    }
    const handle = override.wrapper(real, fake('fake'));
    expect([...through(behind)]).toEqual([{ db: 'fake' }]);
    handle.restore();
  });

  test('leaves a wrapper the very result that run has given', () => {
    const promise = tick();
    const steps = (function* () {})();
    const results = () => [promise, steps].map((result) => through(supplying(), () => result));
    const [first, second] = override.wrapper(real, fake('fake'), results);
    expect([first === promise, second === steps]).toEqual([true, true]);
  });

  test.each([
    ['returned', (action) => void action()],
    ['settled', async (action) => void action()],
  ])('does not outlive a callback that has %s, in a run that is called later', async (_, end) => {
    let saved;
    const start = () =>
      through(
        (run) => void (saved = run),
        () => read(),
      );
    await override.wrapper(real, fake('fake'), () => end(start));
    expect(saved()).toBe('real');
  });

  test('stays with a queued call that is still awaited, after its callback has returned', async () => {
    const waiting = [];
    const queued = (run) => new Promise((resolve) => waiting.push(() => resolve(run())));
    const [result] = override.wrapper(real, fake('fake'), () => [through(queued, () => read())]);
    waiting.pop()();
    expect(await result).toBe('fake');
  });

  test('does not outlive a plain function whose promise has settled, in a run that was kept', async () => {
    let saved;
    const start = () =>
      through(
        (run) => (saved = run)(),
        async () => read(),
      );
    expect(await override.wrapper(real, fake('fake'), start)).toBe('fake');
    expect(await saved()).toBe('real');
  });

  test('leaves a cached promise itself', () => {
    const cached = tick();
    expect(override.wrapper(real, fake(1), () => through(() => cached) === cached)).toBe(true);
  });

  test('holds for the steps of a generator that the callback gives', async () => {
    function* rows() {
      yield read();
    }
    expect([...override.wrapper(real, fake('fake'), rows)]).toEqual(['fake']);
    expect([...(await override.wrapper(real, fake('fake'), async () => rows()))]).toEqual(['fake']);
  });

  test('stays with its call when a queue calls a composed wrapper', async () => {
    const waiting = [];
    const queued = (run, given) =>
      new Promise((resolve) => waiting.push(() => resolve(composed(run, given).db)));
    const results = [override.wrapper(real, fake('a'), () => through(queued)), through(queued)];
    override.wrapper(real, fake('b'), () => waiting.forEach((resume) => resume()));
    expect(await Promise.all(results)).toEqual(['a', 'real']);
  });

  test('keeps the kind and the running fake for a call that is built by hand', async () => {
    const both = compose(
      real,
      (run) => run().then((db) => `${db}!`),
      () => 'cached',
    );
    const result = override.wrapper(
      real,
      (run) => both(run, call()),
      () => through(real, tick, 'async'),
    );
    expect(await result).toBe('cached!');
  });

  test('leaves an own call of the real wrapper alone, but not the parts of one that is composed', () => {
    const both = () => [real, composed].map((wrapper) => wrapper(({ db }) => db, call()));
    expect(override.wrapper(real, fake('fake'), both)).toEqual(['real', 'fake']);
  });

  test("is the fake again for what a fake's own code calls", () => {
    const seeding = (run, given) => run({ db: given.name === 'seed' ? 'fake' : seed() + '!' });
    const seed = () => around(real)(({ db }) => db, { ...call(), name: 'seed' });
    expect(override.wrapper(real, seeding, read)).toBe('fake!');
  });

  test('lets a fake build on the real wrapper', () => {
    const marking = (run, { scope }) => run({ db: `${scope.db}!` });
    const both = compose(real, marking);
    expect(override.wrapper(real, both, read)).toBe('real!');
    expect(override.wrapper(real, both, () => override.wrapper(real, both, read))).toBe('real!!');
  });

  test('overlaps, nests and restores', async () => {
    const later = () => tick().then(() => read());
    const results = ['1', '2'].map((db) => override.wrapper(real, fake(db), later));
    expect(await Promise.all([...results, later()])).toEqual(['1', '2', 'real']);
    const [first, second] = ['1', '2'].map((db) => override.wrapper(real, fake(db)));
    expect([read(), override.wrapper(real, fake('3'), read)]).toEqual(['2', '3']);
    second[Symbol.dispose]();
    expect(read()).toBe('1');
    first.restore();
    expect(read()).toBe('real');
  });

  test("has a fake's clean-ups awaited", async () => {
    const log = [];
    const failing = provide(({ defer }) => {
      defer(() => tick().then(() => log.push('clean')));
      throw new Error('setup');
    });
    await expect(
      override.wrapper(real, failing, () => through(real, tick, 'async')),
    ).rejects.toThrow('setup');
    expect(log).toEqual(['clean']);
  });

  test('rejects mistakes', () => {
    expect(() => override.wrapper(real, { db: 1 })).toThrow('the real wrapper and a fake one');
    expect(() => override.wrapper(undefined, real)).toThrow('the real wrapper and a fake one');
    expect(() => override.wrapper(real, fake(1), 1)).toThrow('callback of override.wrapper()');
    expect(read()).toBe('real');
  });
});

describe('override.value', () => {
  const real = Object.freeze({ is: 'real' });
  const fake = { is: 'fake' };
  const seen = (scope, read) => override.value(real, fake, () => through(supplying(scope), read));

  test('replaces what inject supplies, under any name', () => {
    const scope = overridable({ a: real, b: real, c: { ...real } }, ['a', 'b', 'c']);
    const read = () => [scope.a.is, scope.b.is, scope.c.is];
    expect(override.value(real, fake, read)).toEqual(['fake', 'fake', 'real']);
    expect(read()).toEqual(['real', 'real', 'real']);
  });

  describe('an assignment', () => {
    const other = { is: 'other' };

    test.each([
      ['of the fake to its own name', (scope) => (scope.client = scope.client || other), 'fake'],
      [
        'of what was made of it',
        (scope) => (scope.client = { is: `${scope.client.is}!` }),
        'fake!',
      ],
    ])('%s ends with the override', (_, assign, seen) => {
      const scope = overridable({ client: real }, ['client']);
      expect(override.value(real, fake, () => (assign(scope), scope.client.is))).toBe(seen);
      expect(scope.client).toBe(real);
    });

    test('of the fake to another name ends with the override', () => {
      const scope = overridable({ client: real, kept: undefined }, ['client', 'kept']);
      const read = () => ((scope.kept ??= scope.client), scope.kept);
      expect(override.value(real, fake, read)).toBe(fake);
      expect(override(expose(read, scope), { client: other }, read)).toBe(other);
      expect(read()).toBe(real);
    });

    test('of anything else to another name lasts', () => {
      const scope = overridable({ client: real, count: 0 }, ['client', 'count']);
      override.value(real, fake, () => scope.count++);
      expect(scope.count).toBe(1);
    });
  });

  class Services {
    #db = real;
    get db() {
      return this.#db;
    }
    describe() {
      return this.#db.is;
    }
  }

  test.each([
    ['frozen', Object.freeze({ db: real })],
    ['an heir', Object.create({ db: real })],
    ['an instance with private fields', new Services()],
    ['a function', Object.assign(() => {}, { db: real })],
    ['a proxy', new Proxy({}, { has: (_, key) => key === 'db', get: () => real })],
  ])('replaces a value of a scope that is %s', (_, scope) => {
    expect(seen(scope, (given) => checkNames(given, ['db']).db)).toBe(fake);
    expect(() => seen(scope, (given) => checkNames(given, ['valueOf']))).toThrow('lacks');
    expect(scope.db).toBe(real);
  });

  test('serves every pattern', () => {
    expect(seen(Object.freeze({ a: 1, db: real }), ({ a, ...rest }) => [a, rest])).toEqual([
      1,
      { db: fake },
    ]);
    expect(seen(Object.freeze([1, real]), ([...items]) => items)).toEqual([1, fake]);
    expect(seen(real, (whole) => whole)).toBe(fake);
  });

  test('reads no other name, and keeps methods working', () => {
    const unused = jest.fn();
    seen(Object.defineProperty({ db: real }, 'unused', { get: unused }), ({ db }) => db);
    expect(unused).not.toHaveBeenCalled();
    expect(seen(new Services(), (services) => services.describe())).toBe('real');
    expect(seen(new Map([[1, 2]]), (map) => [map.size, map.get(1)])).toEqual([1, 2]);
  });

  test.each([[{ db: fake }], [() => {}], [undefined], [7]])(
    'leaves the scope %p itself',
    (scope) => {
      expect(seen(scope, (given) => given)).toBe(scope);
    },
  );

  test('shows the fake to later wrappers in compose, and replaces it only once', () => {
    const wrapper = compose(
      supplying({ a: real, b: fake }),
      provide(({ scope }) => ({ earlier: scope.a.is })),
    );
    const read = () => through(wrapper, ({ a, b, earlier }) => [a.is, b.is, earlier]);
    expect(override.value(real, fake, () => override.value(fake, real, read))).toEqual([
      'fake',
      'real',
      'fake',
    ]);
  });

  test('stays with its call when a queue runs the body on behalf of another', async () => {
    const waiting = [];
    const queued = (run) =>
      new Promise((resolve) => waiting.push(() => resolve(run({ db: real }))));
    const injected = overridable({ db: real }, ['db']);
    const read = () => through(queued, ({ db }) => db.is + injected.db.is);
    const results = [override.value(real, { is: 'a' }, read), read()];
    override.value(real, { is: 'b' }, () => waiting.forEach((resume) => resume()));
    expect(await Promise.all(results)).toEqual(['aa', 'realreal']);
  });

  test('without a callback, holds until restored', () => {
    const read = () => through(supplying({ db: real }), ({ db }) => db);
    const handle = override.value(real, fake);
    expect(read()).toBe(fake);
    handle.restore();
    expect(read()).toBe(real);
  });

  test('rejects mistakes', () => {
    expect(() => override.value('real', 'fake')).toThrow('by its identity, not string');
    expect(() => override.value(null, fake)).toThrow('by its identity, not null');
    expect(() => override.value(real)).toThrow('needs a fake');
    expect(() => override.value(real, fake, 1)).toThrow('callback of override.value()');
  });
});
