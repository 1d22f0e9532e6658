import inject from 'inject.macro';
import { compose, provide } from 'inject.macro/runtime';
import { share } from 'inject.macro/share';
import { override } from 'inject.macro/testing';
import { expect, test } from 'vitest';
import { pool } from '../manual/pool.js';
import { insert } from '../queries/pg.js';

// A row that reaches the real connection is committed at once, and so shows.
const connection = provide(async ({ defer }) => {
  const tx = await pool.connect();
  defer(() => tx.release());
  return { tx };
});

const byHand = (run, call) => connection((scope) => run(scope), call);

test.each([
  ['provide', connection, 1],
  ['compose', compose(byHand, (run) => run()), 2],
  ['share', share(byHand), 3],
])('%s', async (_, withTransaction, id) => {
  const record = inject.around(withTransaction, async () => insert(tx, id));
  const fake = (run) => run({ tx: { query: () => 'faked' } });
  expect(await override.wrapper(withTransaction, fake, record)).toBe('faked');
});

test('a value', async () => {
  const real = { write: inject.around(connection, async () => insert(tx, 4)) };
  const record = () => inject({ real }, () => real.write())();
  expect(await override.value(real, { write: () => 'faked' }, record)).toBe('faked');
});
