import { checkNames, compose, provide } from '../../dist/runtime';

const call = Object.freeze({ name: 'work', kind: 'plain', args: [1], this: 'receiver' });
const callOf = (kind) => ({ ...call, kind, args: [] });
const tick = () => new Promise((resolve) => setImmediate(resolve));
const supplying = (scope) => (run) => run(scope);
const scopeOf = (...scopes) => compose(...scopes.map(supplying))((scope) => scope, call);
let log;

beforeEach(() => {
  log = [];
});

const noting =
  (name, scope) =>
  (run, { scope: given, ...rest }) => {
    log.push([name, { ...given }, rest]);
    return `${name}(${run(scope)})`;
  };

test('the first is outermost, and each is told of the call and the names so far', () => {
  const inner = compose(noting('b'), noting('c', { x: 2, y: 2 }));
  const wrapper = compose(noting('a', { x: 1, z: 1 }), inner, noting('d'));
  expect(wrapper(({ x, y, z }) => [x, y, z], call)).toBe('a(b(c(d(2,2,1))))');
  expect(log).toEqual([
    ['a', {}, call],
    ['b', { x: 1, z: 1 }, call],
    ['c', { x: 1, z: 1 }, call],
    ['d', { x: 2, y: 2, z: 1 }, call],
  ]);
});

test('a set-up finds the names in scope, which is empty outside compose', () => {
  const doubling = provide(({ scope }) => ({ n: (scope.n ?? 1) * 2 }));
  expect(compose(doubling, doubling, doubling)(({ n }) => n, call)).toBe(8);
  expect(doubling(({ n }) => n, call)).toBe(2);
});

test('a wrapper may run the rest never or often, and the runs share nothing', () => {
  const twice = (run) => [run({ first: 1 }), run({ second: 2 })];
  const copy = (scope) => ({ ...scope });
  expect(compose(supplying({ a: 0 }), twice, supplying({ b: 0 }))(copy, call)).toEqual([
    { a: 0, first: 1, b: 0 },
    { a: 0, second: 2, b: 0 },
  ]);
  expect(compose(() => 'cached', noting('never'))(copy, call)).toBe('cached');
  expect(log).toEqual([]);
});

test('takes only functions', () => {
  expect(() => compose(supplying({}), undefined)).toThrow('compose() needs functions');
  expect(() => compose([supplying({})])).toThrow('compose() needs functions');
});

describe('scopes', () => {
  test('may be missing, and a lone one stays itself', () => {
    const lone = new Map();
    expect(scopeOf()).toEqual({});
    expect(scopeOf(undefined, lone, null)).toBe(lone);
    expect(compose(supplying(lone), compose(supplying()))((scope) => scope, call)).toBe(lone);
  });

  test('that are primitives supply nothing, as when a retry helper counts its attempts', () => {
    expect(scopeOf(1, { a: 1 }, 'text', false)).toEqual({ a: 1 });
  });

  test('are not changed, and a later undefined wins', () => {
    const frozen = [{ a: 1, b: 1 }, { a: undefined }].map(Object.freeze);
    expect(scopeOf(...frozen)).toEqual({ a: undefined, b: 1 });
  });

  test('keep their prototypes, private fields and traps, and only used names are read', () => {
    class Session {
      #user = 'ada';
      get user() {
        return this.#user;
      }
    }
    const lazy = {
      get unused() {
        throw new Error('It was read.');
      },
    };
    const virtual = new Proxy({}, { has: (_, key) => key === 'any', get: (_, key) => key });
    const scope = scopeOf(new Session(), lazy, virtual, { last: 1 });
    expect(checkNames(scope, ['user', 'unused', 'any'])).toBe(scope);
    expect([scope.user, scope.any, scope.last]).toEqual(['ada', 'any', 1]);
  });

  test('have no names from Object.prototype', () => {
    expect(scopeOf({ toString: 'own' }, { a: 1 }).toString).toBe('own');
    expect(() => checkNames(scopeOf({ toString: 1 }, {}), ['toString', 'valueOf'])).toThrow(
      'lacks "valueOf".',
    );
  });
});

describe('clean-ups', () => {
  const opening = (name) =>
    provide(async ({ defer }) => {
      defer(() => tick().then(() => log.push(name)));
    });
  const failing = provide(({ defer }) => {
    defer(() => tick().then(() => log.push('failing')));
    throw new Error('setup');
  });
  test.each([
    ['an async function', 'async', () => tick()],
    ['an async run, in a call that has no kind', undefined, async () => {}],
    ['an async generator', 'async generator', async function* () {}],
  ])('of a set-up that throws are awaited around %s', async (_, kind, run) => {
    const wrapper = compose(opening('outer'), supplying(), failing);
    const finish = async () => (await wrapper(run, callOf(kind))).next();
    await expect(finish()).rejects.toThrow('setup');
    expect(log).toEqual(['failing', 'outer']);
  });

  test('wait for the end of an async generator, behind async set-ups', async () => {
    async function* doubling(run) {
      for await (const item of run()) yield item * 2;
    }
    async function* body() {
      yield* [1, 2];
    }
    const wrapper = compose(opening('a'), doubling, opening('b'), opening('c'));
    for await (const item of await wrapper(body, callOf('async generator'))) log.push(item);
    expect(log).toEqual([2, 4, 'c', 'b', 'a']);
  });

  describe('wait for the generator that a plain function returns', () => {
    const yielding = (name) =>
      provide(async function* () {
        yield;
        log.push(name);
      });
    const byHand = async (run) => run();
    async function* rows() {
      yield* [1, 2];
    }
    const [a, b] = [yielding('a'), opening('b')];

    test.each([
      ['in compose', compose(a, yielding('b'))],
      ['behind an async wrapper by hand', compose(a, byHand, b, byHand)],
      ['under stacked wrappers', (run) => a(() => b(run, call), call)],
    ])('%s', async (_, wrapper) => {
      for await (const row of await wrapper(() => rows(), call)) log.push(row);
      expect(log).toEqual([1, 2, 'b', 'a']);
    });

    test("but not for another call's, in a promise", async () => {
      await a(async () => b(rows, callOf('plain')), callOf('async'));
      await a(() => b(rows, callOf('plain')), callOf('plain'));
      expect(log).toEqual(['a', 'a']);
    });

    test('but not for one that an async function resolves to', async () => {
      await compose(a, b)(async () => b(rows, call), { ...call, kind: 'async' });
      expect(log).toEqual(['b', 'a']);
    });
  });

  test('do not make a plain function async', () => {
    const closing = provide(({ defer }) => defer(async () => log.push('clean')));
    expect(compose(closing, closing)(() => 1, call)).toBe(1);
    expect(log).toEqual(['clean', 'clean']);
  });
});

test('around an async function, run gives a promise whatever an inner wrapper does', async () => {
  const recovering = (run) => run().catch((error) => error);
  const refusing = () => {
    throw 'refused';
  };
  const [run, call] = [tick, callOf('async')];
  expect(await compose(recovering, refusing)(run, call)).toBe('refused');
  expect(await compose(recovering, () => 'cached')(run, call)).toBe('cached');
});

test("a class's instance can be a whole scope, and its methods keep their private fields", () => {
  class Transaction {
    #id = 7;
    query() {
      return this.#id;
    }
  }
  expect(scopeOf({ a: 1 }, new Transaction(), { b: 2 }).query()).toBe(7);
});

test('around an async function, a set-up gives a promise whatever the later wrappers do', async () => {
  const [run, call] = [async () => {}, callOf('async')];
  const refusing = provide(() => JSON.parse('{'));
  const first = provide(() => ({}));
  await expect(compose(first, refusing)(run, call)).rejects.toThrow(SyntaxError);
  await expect(compose(first, () => 'forbidden')(run, call)).resolves.toBe('forbidden');
});
