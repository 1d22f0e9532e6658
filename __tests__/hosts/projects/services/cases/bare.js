import inject from 'inject.macro';
import { compose } from 'inject.macro/runtime';
import { share } from 'inject.macro/share';
import { db } from '../manual/kysely.js';
import { close } from '../queries/kysely.js';

const bare = (run) => db.transaction().execute(run);
const traced = (run) => run();
const withTx = compose(traced, process.env.UNSHARED ? bare : share(bare), (run) =>
  run({ step: 1 }),
);

async function record(id, next) {
  const tx = inject.around(withTx);
  await tx
    .insertInto('transfers')
    .values({ id: id + tx.step })
    .execute();
  await next?.();
  return tx.isTransaction;
}

const refuse = () => Promise.reject(new Error('refused'));
const results = [
  await record(0),
  await record(10, () => record(20).then(refuse)).catch((error) => error.message),
];
console.log(JSON.stringify(results));
await close();
