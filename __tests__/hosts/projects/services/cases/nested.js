import inject from 'inject.macro';
import { library, withTransaction } from '../database.js';
import { add } from '../repository.js';

const transfer = inject.around(withTransaction, async () => {
  await add(0, -100);
  throw new Error('refused');
});

console.log(JSON.stringify(await transfer().catch((error) => error.message)));
await library.close();
