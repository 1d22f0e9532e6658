import inject from 'inject.macro';
import { get } from './data.cjs';

const state = { mockN: 1 };
let { mockN } = inject.live(state);

jest.mock('./data.cjs', () => ({ get: () => mockN }));

test('a factory reads a live name', () => {
  state.mockN = 2;
  expect([get(), ++mockN, get()]).toEqual([2, 3, 3]);
});
