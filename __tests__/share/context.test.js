import { compose, provide } from 'inject.macro/runtime';
import { context, share } from 'inject.macro/share';
import { override } from 'inject.macro/testing';
import { compiled, createQueue, tick } from './support.js';

const fromArgument = (run, call) => run({ user: call.args[0] });
const withUser = context(fromArgument);
const withAuthor = withUser.or((run) => run({ user: 'system' }));

const { as, author, required } = compiled(
  { withUser, withAuthor },
  `return {
    as: inject.around(withUser, [], (name, action) => action()),
    author: inject.around(withAuthor, () => user),
    required: inject.around(withUser.required, function required() { return user; }),
  };`,
);
const later = () => tick().then(author);
const under = (wrapper, code) =>
  compiled({ wrapper, author }, `return inject.around(wrapper, [], ${code});`);

test('the names outlive the call that set them, even one that has failed', async () => {
  const found = [];
  as('ada', () => void found.push(later()));
  expect(() => as('bob', () => (found.push(later()), JSON.parse('')))).toThrow(SyntaxError);
  expect(await Promise.all([...found, later()])).toEqual(['ada', 'bob', 'system']);
});

test('each call runs the wrapper anew, and holds for its callees alone', () => {
  expect(as('ada', () => [as('bob', required), required()])).toEqual(['bob', 'ada']);
  expect(required).toThrow('required requires a context');
});

test('.or sets nothing for its callees', () => {
  expect(under(withAuthor, '(action) => action()').bind(null, required)).toThrow('requires');
});

test('the result is left alone', () => {
  const builder = { then: jest.fn() };
  for (const result of [Promise.resolve(), builder]) expect(as('ada', () => result)).toBe(result);
  expect(builder.then).not.toHaveBeenCalled();
});

test('it does not wait for a reader, and so can abort one', async () => {
  const withSignal = context(
    provide(({ defer }) => {
      const controller = new AbortController();
      defer(() => controller.abort());
      return { signal: controller.signal };
    }),
  );
  const [outer, waiting] = compiled(
    { withSignal },
    `const waiting = [];
    const wait = inject.around(withSignal.required, async () => new Promise((end) => (signal.onabort = end)));
    return [inject.around(withSignal, [], async () => { waiting.push(wait()); throw 'refused'; }), waiting];`,
  );
  await expect(outer()).rejects.toBe('refused');
  expect((await waiting[0]).type).toBe('abort');
});

test('.outside leaves this context, and no other', () => {
  const withOther = context((run) => run());
  const inOther = under(withOther, '(action) => action()');
  const both = () => [withUser.outside(author), withOther.outside(author)];
  expect(as('ada', () => inOther(both))).toEqual(['system', 'ada']);
});

const ROWS = 'function* () { yield author(); yield author(); }';

test.each([
  ['a generator', withUser, ROWS, 'ada'],
  ['an async generator', withUser, `async ${ROWS}`, 'ada'],
  ['a generator that is returned', withUser, `() => (${ROWS})()`, 'ada'],
  ['one in a promise', compose(withUser, async (run) => run()), `() => (${ROWS})()`, 'ada'],
  ['an async wrapper', context(async (...args) => fromArgument(...args)), `async ${ROWS}`, 'cy'],
  ['.required', withUser.required, `async ${ROWS}`, 'cy'],
  ['.or', withAuthor, ROWS, 'cy'],
  ['a wrapper by hand', (run) => run(), ROWS, 'cy'],
  ['provide', provide(async () => ({})), `async ${ROWS}`, 'cy'],
  ["a shared wrapper's .or", share(fromArgument).or(fromArgument), ROWS, 'cy'],
])("each step has its own call's values, for %s", async (_, wrapper, code, user) => {
  const rows = await as('cy', () => under(wrapper, code)('ada'));
  const steps = [await as('cy', () => rows.next()), await as('bob', () => rows.next())];
  expect(steps.map(({ value }) => value)).toEqual([user, user]);
});

test.each([
  ['alone', (queued) => queued],
  ['in compose', (queued) => compose(queued, withUser.required)],
  ['as a context', (queued) => context(queued)],
  ['as a shared wrapper', (queued) => share(queued)],
])("a queued body has its own call's user, %s", async (_, around) => {
  const queue = createQueue();
  const queued = under(
    around((run) => queue(run)),
    'async () => author()',
  );
  const users = await Promise.all([as('ada', queued), as('bob', queued), as('cy', queued)]);
  expect(users).toEqual(['ada', 'bob', 'cy']);
});

test.each([
  ['inside', (queue) => (run) => queue(() => as('admin', run))],
  ['around', (queue) => (run) => as('admin', () => queue(async () => run()))],
])(
  'a context that a wrapper sets %s its queue is an error for a call that waits',
  async (_, make) => {
    const queue = createQueue();
    const queued = under(
      make((job) => queue(async () => job())),
      'async () => author()',
    );
    const [first, second] = await Promise.allSettled([as('ada', queued), as('bob', queued)]);
    expect([first.value, second.reason.message]).toEqual([
      'admin',
      expect.stringContaining('compose('),
    ]);
  },
);

test("a context that has ended is no bar to a wrapper's queue", async () => {
  const queue = createQueue();
  const queued = under(
    async (run) => (await as('log', tick), queue(run)),
    'async () => (await new Promise(setImmediate), author())',
  );
  expect(await Promise.all([as('ada', queued), as('bob', queued)])).toEqual(['ada', 'bob']);
});

test('fakes reach the context, its readers and its wrapper', () => {
  const fake = (run) => run({ user: 'fake' });
  expect(override.wrapper(withUser, fake, () => [author(), required()])).toEqual(['fake', 'fake']);
  const both = () => [author(), as('ada', author)];
  expect(override.wrapper(fromArgument, fake, both)).toEqual(['system', 'fake']);
});

test.each([
  [() => context({}), 'context() needs a wrapper'],
  [() => withUser.or(), 'or() needs a wrapper'],
  [() => withUser.outside(Promise.resolve()), 'outside() needs a function'],
])('bad input %# is refused', (action, message) => expect(action).toThrow(message));
