import { declared, double, keyed, listed } from './branches.js';

test('runs each branch that was written', async () => {
  const results = [double(1), await listed(1, 2), keyed.tag(), declared(-1), declared(3)];
  expect(results).toEqual([2, 4, '#', 0, 6]);
});
