import inject from 'inject.macro';
import { library, withTransaction } from './database.js';

export async function add(account, amount) {
  const { tx } = inject.around(withTransaction);
  await library.update(tx, account, amount);
}

export async function record(id) {
  const { tx } = inject.around(withTransaction);
  await library.insert(tx, id);
}

export async function killConnection() {
  const { tx } = inject.around(withTransaction);
  await library.execute(tx, 'select pg_terminate_backend(pg_backend_pid())');
}
