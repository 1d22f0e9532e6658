// Fakes where `overridable` has been forgotten. No overridable code may run in this file before the
// last test.
import { compose, provide } from 'inject.macro/runtime';
import { share } from 'inject.macro/share';
import { override } from 'inject.macro/testing';
import { compiled } from '../share/support.js';

const fake = (run) => run({ db: 'fake' });
const readUnder = (wrapper, options) =>
  compiled({ wrapper }, 'return inject.around(wrapper, function find() { return db; });', options);

let warn;
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

const setUp = jest.fn(() => ({ db: 'real' }));
const byHand = (run) => run(setUp());
const ours = { provide: provide(setUp), compose: compose(byHand), share: share(byHand) };

describe.each(Object.entries(ours))('a faked wrapper from %s', (_, real) => {
  test.each([
    ['alone', real],
    ['in compose', compose(real)],
    ['in share', share(real).fresh],
    ['behind a wrapper by hand', (run, call) => real(run, { ...call })],
  ])('stops before its set-up, %s', (_, wrapper) => {
    setUp.mockClear();
    expect(() => override.wrapper(real, fake, readUnder(wrapper))).toThrow(/find.*overridable/);
    expect(setUp).not.toHaveBeenCalled();
  });
});

test.each([
  ['a callback', () => override.wrapper(byHand, fake, readUnder(byHand))],
  ['an async callback', () => override.value(setUp, fake, async () => {})],
  ['restore()', () => override.wrapper(byHand, fake).restore()],
])('any other fake warns at the end of %s', async (_, action) => {
  await action();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/replaced nothing.*overridable/)]]);
});

test("a test's own call of the real wrapper is not stopped", () => {
  const call = { name: 'own', args: [], this: undefined };
  const read = () => ours.provide(({ db }) => db, call);
  expect(override.wrapper(ours.provide, fake, read)).toBe('real');
});

test('once overridable code has run, only code without the option is stopped', () => {
  const real = ours.provide;
  expect(override.wrapper(real, fake, readUnder(real, { overridable: true }))).toBe('fake');
  expect(() => override.wrapper(real, fake, readUnder(real))).toThrow('overridable');
  expect(warn).not.toHaveBeenCalled();
});
