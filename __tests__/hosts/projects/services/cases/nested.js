import inject from 'inject.macro';
import { withTransaction } from '../database.js';
import { add } from '../repository.js';

const transfer = inject.around(withTransaction, async () => {
  await add(0, -100);
  throw new Error('refused');
});

console.log(JSON.stringify(await transfer().catch((error) => error.message)));
