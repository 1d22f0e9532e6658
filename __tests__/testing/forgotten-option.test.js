// Fakes where `overridable` has been forgotten. No overridable code may load in this file before the
// last test.
import { compose, provide } from 'inject.macro/runtime';
import { share } from 'inject.macro/share';
import { override } from 'inject.macro/testing';
import { compiled } from '../share/support.js';
import { Project } from '../support/project.js';

const fake = (run) => run({ db: 'fake' });
const readUnder = (wrapper) => compiled({ wrapper }, 'return inject.around(wrapper, () => db);');

const setUp = jest.fn(() => ({ db: 'real' }));
const byHand = (run) => run(setUp());
const reals = { byHand, provide: provide(setUp), compose: compose(byHand), share: share(byHand) };

describe.each(Object.entries(reals))('override.wrapper of %s', (_, real) => {
  const composed = compose(real);
  test.each([
    ['alone', real],
    ['in compose', composed],
    ['in share', share(real).fresh],
    ['in compose behind a wrapper by hand', (run, call) => composed(run, { ...call })],
  ])('needs no option, %s', (_, wrapper) => {
    expect(override.wrapper(real, fake, readUnder(wrapper))).toBe('fake');
    expect(setUp).not.toHaveBeenCalled();
  });
});

test('override.value fails at once, with or without a callback', () => {
  const callback = jest.fn();
  expect(() => override.value(setUp, fake, callback)).toThrow('{ overridable: true }');
  expect(() => override.value(setUp, fake)).toThrow('{ overridable: true }');
  expect(callback).not.toHaveBeenCalled();
});

test('register says that the option is on, before the code under test is loaded', () => {
  const project = new Project({
    'db.mjs': "export const db = { is: 'real' };",
    'app.mjs': `import inject from 'inject.macro'; import { db } from './db.mjs';
      console.log(inject({ db }, () => db.is)());`,
    'main.mjs': `import { override } from 'inject.macro/testing'; import { db } from './db.mjs';
      override.value(db, { is: 'fake' });
      await import('./app.mjs');`,
  }).link();
  const run = (entry) => project.attempt(process.execPath, ['--import', entry, 'main.mjs']);
  expect(run('inject.macro/register/overridable').output).toBe('fake\n');
  expect(run('inject.macro/register')).toMatchObject({ status: 1, stdout: '' });
  project.remove();
});

test('a file says so as it loads, before any of its functions has run', () => {
  const real = { is: 'real' };
  const body = 'return () => inject({ real }, () => real.is)();';
  const read = compiled({ real }, body, { overridable: true });
  expect(override.value(real, { is: 'fake' }, read)).toBe('fake');
});
