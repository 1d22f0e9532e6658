import inject, { parameters } from 'inject.macro';
import { override } from 'inject.macro/testing';
import { query } from './database';
import { findUser } from './users';

// The factory runs before the imports of this file, and its macros need the runtime.
jest.mock('./database', () => {
  const settings = { word: 'mock' };
  const state = { calls: 0 };
  const show = inject.around(
    (run) => run({ mark: '#' }),
    (id) => mark + parameters().id,
  );
  return {
    query: inject(settings, (id) => {
      let { calls } = inject.live(state);
      return `${word} ${show(id)} ${++calls}`;
    }),
  };
});

const local = { suffix: '!' };
const shout = inject(local, (id) => findUser(id) + suffix);

test('hoists a mock that has macros inside it and beside it', () => {
  expect(shout(7)).toBe('mock #7 1!');
  expect(override(query, { word: 'other' }, () => shout(8))).toBe('other #8 2!');
});
