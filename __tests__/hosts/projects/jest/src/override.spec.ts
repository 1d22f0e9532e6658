import { override } from 'inject.macro/testing';
import { describeUser, findUser } from './users';

test('overrides a name through another function, and across an await', async () => {
  const text = await override(findUser, { db: { query: () => 'fake' } }, async () => {
    await null;
    return describeUser(1);
  });
  expect([text, describeUser(1)]).toEqual(['user fake', 'user real 1']);
});

test('maps a stack trace to the source', () => {
  const stack = expect.stringContaining('users.ts:8:');
  expect(() => findUser(-1)).toThrow(expect.objectContaining({ stack }));
});
