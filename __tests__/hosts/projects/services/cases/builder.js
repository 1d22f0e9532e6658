import inject from 'inject.macro';
import { compose, provide } from 'inject.macro/runtime';
import { library, withTransaction } from '../database.js';

const withDb = provide(() => ({ db: library.db }));
const withPrefix = provide(() => ({ prefix: 10 }));

const provided = inject.around(withDb, (id) => library.insert(db, id));
const composed = inject.around(compose(withDb, withPrefix), (id) =>
  library.insert(db, prefix + id),
);
const joining = inject.around(withTransaction, (id) => library.insert(tx, 20 + id));

// Of each pair of inserts, only the second is awaited.
async function buildTwo(build) {
  build(1);
  await build(2);
}

await buildTwo(provided);
await buildTwo(composed);
await inject.around(withTransaction, async () => buildTwo(joining))();
// As an owner, it has to run before its transaction ends.
await joining(3);
await library.close();
