import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import inject from 'inject.macro';
import { withTransaction } from './database.js';
import { add, killConnection, record } from './repository.js';

const refuse = inject.around(withTransaction, async () => {
  throw new Error('The transfer is refused.');
});

const addLater = inject.around(withTransaction, async (account, amount) => {
  await sleep(1);
  await add(account, amount);
});

/** The client takes an interim answer as its cue to disconnect. */
function untilClientLeaves(response) {
  response.writeProcessing();
  return once(response, 'close');
}

/** What happens between the debit and the credit, by the kind of the order. */
const MIDWAY = {
  plain: () => {},
  parallel: ({ to }) => Promise.all([addLater(to, 7), add(to, -3), addLater(to, -4)]),
  refused: refuse,
  overdrawn: ({ from }) => add(from, -1e9),
  // The sibling writes after `Promise.all` has failed.
  sibling: ({ to }) => Promise.all([addLater(to, 7), refuse()]),
  killed: killConnection,
  left: (order, response) => untilClientLeaves(response),
  cancelled: (order, response) => untilClientLeaves(response).then(refuse),
};

export const transfer = inject.around(withTransaction, async (order, response) => {
  await add(order.from, -order.amount);
  await MIDWAY[order.kind](order, response);
  await add(order.to, order.amount);
  await record(order.id);
  return 'done';
});

export const streamTransfer = inject.around(withTransaction, async function* (order) {
  await add(order.from, -order.amount);
  yield 'debited, ';
  // Only being closed ends this wait.
  while (order.kind !== 'stream') yield sleep(1, 'waiting, ');
  await add(order.to, order.amount);
  await record(order.id);
  yield 'done';
});
