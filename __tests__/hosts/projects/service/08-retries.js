import inject from 'inject.macro';
import { add } from './accounts.js';
import { balanceOf } from './balances.js';
import { withSerializable } from './serializable.js';
import { withTransaction } from './transaction.js';

const serializably = inject.around(withSerializable, async (work) => work());
const weakly = inject.around(withTransaction, async (work) => work());

/** Runs `work` twice at once. Neither passes `meet()` before the other is there. Counts attempts. */
async function race(inside, work) {
  let arrivals = 0;
  let open;
  const met = new Promise((resolve) => (open = resolve));
  const meet = () => (++arrivals === 2 ? open() : met);
  await Promise.all([0, 1].map((index) => inside(() => work(meet, index))));
  return arrivals;
}

const topUp = (name) => async (meet) => {
  const balance = await balanceOf(name);
  await meet();
  await add(name, 150 - balance);
};
await race(weakly, topUp('ada')); // => 2
await balanceOf('ada'); // => 200
// Nested, so that only the owner may retry.
const nested = (work) => serializably(() => serializably(work));
(await race(nested, topUp('bob'))) > 2; // => true
await balanceOf('bob'); // => 150

async function deadlock(meet, index) {
  const [from, to] = index ? ['ada', 'bob'] : ['bob', 'ada'];
  await add(from, -1);
  await meet();
  await add(to, 1);
}
(await race(serializably, deadlock)) > 2; // => true
[await balanceOf('ada'), await balanceOf('bob')]; // => [200, 150]

const tooLate = weakly(() => balanceOf('ada').then(() => serializably(() => {})));
await tooLate.catch((error) => /cannot join/.test(error.message)); // => true

const seen = [];
async function reassigns(target) {
  const { tx } = inject.around(withSerializable);
  seen.push(target);
  target -= 1;
  await tx.execute(`DO 'BEGIN RAISE serialization_failure; END'`);
}
await reassigns(10).catch((error) => error.cause.code); // => '40001'
seen; // => [10, 10, 10, 10, 10]

// A conflict that was caught is retried too.
seen.length = 0;
await serializably(() => reassigns(1).catch(() => {})).catch(() => {});
seen.length; // => 5
