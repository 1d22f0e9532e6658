import { Project } from '../support/project';
import { provide } from '../../dist/runtime';

const call = { name: 'work', args: [1, 2], this: 'receiver' };
const tick = () => new Promise((resolve) => setImmediate(resolve));
const throws = (value) => () => {
  throw value;
};
let log;
const note = (text) => () => log.push(text);
const noteLater = (text) => () => tick().then(note(text));

/** Wraps `run`, as a compiled function would, with these clean-ups. */
const around = (cleanUps, run) => provide(({ defer }) => cleanUps.forEach(defer))(run, call);

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

beforeEach(() => {
  log = [];
});

describe('setup', () => {
  test("gets the call's fields, and its result is the scope", () => {
    const wrapper = provide(({ name, args, this: self }) => ({ name, args, this: self }));
    expect(wrapper((scope) => scope, call)).toEqual(call);
  });

  test('that throws skips the body and cleans up what it has so far', () => {
    const wrapper = provide(({ defer }) => {
      defer(note('clean'));
      throw new Error('setup');
    });
    expect(() => wrapper(note('body'), call)).toThrow('setup');
    expect(log).toEqual(['clean']);
  });

  test('that throws around a plain function does so at once, even with an async clean-up', () => {
    const wrapper = provide(({ defer }) => {
      defer(async () => log.push('clean'));
      throw new Error('setup');
    });
    expect(() => wrapper(note('body'), call)).toThrow('setup');
    expect(log).toEqual(['clean']);
  });

  test.each([
    ['throws', (fail) => fail()],
    ['rejects', (fail) => tick().then(fail)],
  ])('that %s around an async function waits for its clean-ups', async (_, end) => {
    const wrapper = provide(({ defer }) => {
      defer(note('first'));
      defer(noteLater('second'));
      return end(throws(new Error('setup')));
    });
    await expect(wrapper(async () => log.push('body'), call)).rejects.toThrow('setup');
    expect(log).toEqual(['second', 'first']);
  });

  test.each([
    ['async generator', async function* () {}],
    ['async', () => tick()],
  ])('that throws around a function of the kind %s waits for its clean-ups', async (kind, run) => {
    const wrapper = provide(({ defer }) => {
      defer(note('release'));
      defer(noteLater('rollback'));
      throw new Error('setup');
    });
    await wrapper(run, { ...call, kind }).catch(note('catch'));
    expect(log).toEqual(['rollback', 'release', 'catch']);
  });

  test('must be a function', () => {
    expect(() => provide({ db: 1 })).toThrow('provide() needs a function');
  });

  test('runs for each call, with clean-ups of its own', async () => {
    const wrapper = provide(({ args, defer }) => defer(note(args[0])));
    const slow = wrapper(tick, { ...call, args: ['slow'] });
    wrapper(() => {}, { ...call, args: ['quick'] });
    expect(log).toEqual(['quick']);
    await slow;
    expect(log).toEqual(['quick', 'slow']);
  });
});

describe('clean-ups', () => {
  test('run once, last first, after the body', () => {
    expect(around([note('a'), note('b')], note('body'))).toBe(1);
    expect(log).toEqual(['body', 'b', 'a']);
  });

  test('may be added by the body', () => {
    provide((context) => context)(({ defer }) => defer(note('late')), call);
    expect(log).toEqual(['late']);
  });

  test('may be very many', () => {
    around(Array(50_000).fill(note('clean')), () => {});
    expect(log).toHaveLength(50_000);
  });

  test('are awaited one by one after a promise settles', async () => {
    const result = around([note('a'), noteLater('b'), noteLater('c')], noteLater('body'));
    expect(await result).toBe(1);
    expect(log).toEqual(['body', 'c', 'b', 'a']);
  });

  test('do not make a plain function async', () => {
    expect(around([async () => log.push('clean')], () => 'result')).toBe('result');
    expect(log).toEqual(['clean']);
  });

  test('must be functions', () => {
    expect(() => around([undefined], note('body'))).toThrow('defer() needs a function');
  });
});

describe.each([
  ['throws on unknown keys', { get: throws('get') }],
  ['throws on every question', { get: throws('get'), has: throws('has') }],
  ['has a function for every key but then', { get: (_, key) => key !== 'then' && note(key) }],
])('a proxy that %s', (_, handler) => {
  const proxy = new Proxy({}, handler);

  test('is returned, and the clean-ups run', () => {
    expect(around([note('clean')], () => proxy) === proxy).toBe(true);
    expect(log).toEqual(['clean']);
  });

  test('is a scope', () => {
    expect(provide(() => proxy)((scope) => scope === proxy, call)).toBe(true);
  });
});

describe('errors', () => {
  test.each([new Error('body'), undefined, null, 0])('a thrown %p passes unchanged', (value) => {
    expect(thrownBy(() => around([note('clean')], throws(value)))).toBe(value);
    expect(log).toEqual(['clean']);
  });

  test("a clean-up's error replaces the result", () => {
    expect(thrownBy(() => around([note('a'), throws('b')], () => 1))).toBe('b');
    expect(log).toEqual(['a']);
  });

  const chain = {
    name: 'SuppressedError',
    error: 'a',
    suppressed: { name: 'SuppressedError', error: 'c', suppressed: 'body' },
  };

  test('each later one holds the earlier ones', () => {
    const error = thrownBy(() => around([throws('a'), note('b'), throws('c')], throws('body')));
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject(chain);
    expect(log).toEqual(['b']);
  });

  test('and so do rejections', async () => {
    const result = around([throws('a'), note('b'), () => Promise.reject('c')], () =>
      Promise.reject('body'),
    );
    await expect(result).rejects.toMatchObject(chain);
    expect(log).toEqual(['b']);
  });
});

describe('own', () => {
  const both = { [Symbol.dispose]: note('sync'), [Symbol.asyncDispose]: noteLater('async') };
  const owning = (value, run) => provide(({ own }) => own(value))(run, call);

  test('returns the value, and disposes of it as a method', () => {
    const resource = { [Symbol.dispose]: jest.fn() };
    expect(owning(resource, (scope) => scope)).toBe(resource);
    expect(resource[Symbol.dispose].mock.contexts).toEqual([resource]);
  });

  test('prefers the kind of disposal that fits the function', async () => {
    owning(both, () => {});
    await owning(both, async () => {});
    await owning(both, tick);
    await owning(both, async function* () {}).next();
    expect(log).toEqual(['sync', 'async', 'async', 'async']);
  });

  test('takes the other kind when there is only that', async () => {
    owning({ [Symbol.asyncDispose]: note('async') }, () => {});
    await owning({ [Symbol.dispose]: note('sync') }, async () => {});
    expect(log).toEqual(['async', 'sync']);
  });

  test.each([null, undefined])('lets %p pass, as `using` does', (value) => {
    expect(owning(value, (scope) => scope)).toBe(value);
  });

  test('rejects what cannot be disposed of', () => {
    expect(() => owning({ close() {} }, note('body'))).toThrow('own() needs a disposable');
    expect(log).toEqual([]);
  });

  test.each(['Symbol.dispose', 'Symbol.asyncDispose', 'nodejs.dispose', 'nodejs.asyncDispose'])(
    'finds %s in a realm that has no such symbols',
    (key) => {
      const project = new Project().link();
      const script = `
      const WithoutDisposal = { for: Symbol.for, toStringTag: Symbol.toStringTag };
      const { provide } = require('inject.macro/runtime');
      const resource = { [Symbol.for('${key}')]: () => process.stdout.write('disposed') };
      Symbol = WithoutDisposal;
      provide(({ own }) => own(resource))(() => {}, {});`;
      expect(project.run(process.execPath, ['-e', script])).toBe('disposed');
      project.remove();
    },
  );
});

describe.each([
  [
    'a generator',
    function* () {
      try {
        if ((yield 1) === 'fail') throw 'body';
        return 2;
      } catch (error) {
        if (error !== 'handled') throw error;
        yield 'recovered';
      } finally {
        log.push('finally');
      }
    },
    note,
  ],
  [
    'an async generator',
    async function* () {
      try {
        if ((yield await 1) === 'fail') throw 'body';
        return 2;
      } catch (error) {
        if (error !== 'handled') throw error;
        yield await 'recovered';
      } finally {
        log.push('finally');
      }
    },
    noteLater,
  ],
])('around %s', (_, body, cleanUp) => {
  let steps;
  const step = async (method, value) => steps[method](value);

  beforeEach(async () => {
    steps = around([cleanUp('clean')], body);
    await steps.next();
  });

  test('cleans up once, when it ends', async () => {
    expect(log).toEqual([]);
    expect(await step('next')).toEqual({ value: 2, done: true });
    expect(log).toEqual(['finally', 'clean']);
    await step('next');
    await step('return');
    expect(log).toEqual(['finally', 'clean']);
  });

  test('cleans up when it is closed', async () => {
    expect(await step('return', 3)).toEqual({ value: 3, done: true });
    expect(log).toEqual(['finally', 'clean']);
  });

  test.each([
    ['next', 'fail', 'body'],
    ['throw', 'thrown', 'thrown'],
  ])('cleans up when %s() throws', async (method, value, error) => {
    await expect(step(method, value)).rejects.toBe(error);
    expect(log).toEqual(['finally', 'clean']);
  });

  test('waits while it handles an error', async () => {
    expect(await step('throw', 'handled')).toEqual({ value: 'recovered', done: false });
    expect(log).toEqual([]);
  });
});

describe('a query builder that a plain function returns', () => {
  const builder = () => ({ then: jest.fn((resolve) => resolve('rows')) });

  test.each([
    ['takes nothing', () => ({})],
    ['takes its context', ({ name }) => ({ name })],
  ])('is left alone under a set-up that %s', async (_, setup) => {
    const query = builder();
    expect(provide(setup)(() => query, call)).toBe(query);
    await tick();
    expect(query.then).not.toHaveBeenCalled();
  });

  test('is run where a clean-up has to wait for it', async () => {
    expect(await around([note('closed')], builder)).toBe('rows');
    expect(log).toEqual(['closed']);
  });

  test('refuses a clean-up that comes after it was left alone', () => {
    let late;
    provide(({ defer }) => (late = defer))(builder, call);
    expect(() => late(() => {})).toThrow('Add this clean-up earlier');
  });
});

test.each([
  ['a pattern', ({ defer }) => ({ defer })],
  ['a mock', jest.fn((context) => context)],
])("a body's promise can still defer, from a set-up with %s", async (_, setup) => {
  await provide(setup)(({ defer }) => tick().then(() => defer(note('closed'))), call);
  expect(log).toEqual(['closed']);
});

test.each([
  ['plain', ['closed']],
  ['async', ['closed', 'result']],
])('so it can with a rest parameter, around a function of the kind %s', async (kind, start) => {
  const body = ({ defer }) => tick().then(() => defer(note('closed')));
  await provide((...all) => all[0])(body, { ...call, kind });
  if (kind === 'async') log.push('result');
  await tick();
  expect(log).toEqual(start);
});

describe('a promise that a plain function returns', () => {
  test.each([
    ['has "eval" in its text', () => ({ retrieval: 1 })],
    ['takes its context', ({ name }) => ({ name })],
  ])('keeps its own members under a set-up that %s', (_, setup) => {
    const promise = Object.assign(tick(), { abort() {} });
    expect(provide(setup)(() => promise, call)).toBe(promise);
  });

  test('stays itself under a set-up with no parameter', () => {
    const promise = tick();
    expect(provide(() => ({ retrieval: 1 }))(() => promise, call)).toBe(promise);
  });

  test.each([
    ['a default', ({ defer } = {}) => ({ defer })],
    ['a rest parameter', (...args) => ({ ...args[0] })],
  ])('is waited for if the set-up has taken defer through %s', async (_, setup) => {
    const body = ({ defer }) => tick().then(() => defer(() => tick().then(throws('closing'))));
    await expect(provide(setup)(body, call)).rejects.toBe('closing');
  });

  test('that was left alone is still followed by a later clean-up', async () => {
    const body = ({ defer }) => {
      const work = tick()
        .then(() => defer(note('closed')))
        .then(noteLater('work'))
        .then(throws('refused'));
      return Object.assign(work, { abort() {} });
    };
    await expect(provide((context) => context)(body, call)).rejects.toBe('refused');
    await tick();
    expect(log).toEqual(['work', 'closed']);
  });
});

describe('a clean-up that comes after the end', () => {
  const connect = () => tick().then(() => ({ [Symbol.asyncDispose]: note('closed') }));

  test.each([
    ['own', async ({ own }) => own(await connect())],
    ['defer', async ({ defer }) => defer((await connect())[Symbol.asyncDispose])],
  ])('is run at once by %s, which then throws', async (_, open) => {
    let late;
    const wrapper = provide((context) =>
      Promise.all([(late = open(context)), Promise.reject('no')]),
    );
    await expect(wrapper(async () => {}, call)).rejects.toBe('no');
    await expect(late).rejects.toThrow('Add this clean-up earlier');
    expect(log).toEqual(['closed']);
  });

  test.each([
    ['returned', (run) => run(() => {})],
    ['thrown', (run) => thrownBy(() => run(throws('body')))],
    ['ended its generator', (run) => [...run(function* () {})]],
  ])('is run at once when the function has %s', (_, end) => {
    let late;
    end((body) => provide(({ defer }) => void (late = defer))(body, call));
    expect(() => late(note('closed'))).toThrow('Add this clean-up earlier');
    expect(log).toEqual(['closed']);
  });

  test.each([
    ['throws', throws('closing')],
    ['rejects', () => Promise.reject('closing')],
  ])('is reported if it %s', async (_, cleanUp) => {
    const reported = jest.spyOn(console, 'error').mockImplementation(() => {});
    const late = provide((context) => context)(({ defer }) => defer, call);
    expect(() => late(cleanUp)).toThrow('Add this clean-up earlier');
    await tick();
    expect(reported.mock.calls).toEqual([['closing']]);
    reported.mockRestore();
  });

  test('is not one that another clean-up adds', async () => {
    const wrapper = provide(({ defer }) => defer(() => tick().then(() => defer(note('inner')))));
    await wrapper(async () => {}, call);
    expect(log).toEqual(['inner']);
  });
});

describe('the generator that a plain function returns', () => {
  function* numbers() {
    yield 1;
  }

  test('is not changed, and keeps its other members', () => {
    const source = Object.freeze(Object.assign(numbers(), { abort: () => 'aborted' }));
    const steps = around([note('clean')], () => source);
    expect([steps.abort(), ...steps, ...log]).toEqual(['aborted', 1, 'clean']);
    expect(Object.keys(source)).toEqual(['abort']);
  });

  test('gets what its own methods assign', () => {
    const source = (function* () {
      while (!source.isStopped) yield 1;
    })();
    source.stop = function () {
      this.isStopped = true;
    };
    const steps = around([note('clean')], () => source);
    steps.next();
    steps.stop();
    expect(['stop' in steps, steps.next().done, log]).toEqual([true, true, ['clean']]);
  });

  test.each([Symbol.iterator, Symbol.asyncIterator])(
    'is followed though its %p gives the original',
    async (key) => {
      const inner = numbers();
      const source = { [key]: () => source };
      for (const method of ['next', 'throw', 'return']) source[method] = () => inner[method]();
      for await (const item of around([note('clean')], () => source)) log.push(item);
      expect(log).toEqual([1, 'clean']);
    },
  );
});
