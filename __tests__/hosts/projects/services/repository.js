import inject from 'inject.macro';
import { library, withTransaction } from './database.js';
import { withAuthor } from './user.js';

export async function add(account, amount) {
  const { tx } = inject.around(withTransaction);
  await library.update(tx, account, amount);
}

export async function record(id) {
  const { tx } = inject.around(withTransaction);
  const { user } = inject.around(withAuthor);
  await library.insert(tx, id, user);
}

export async function killConnection() {
  const { tx } = inject.around(withTransaction);
  await library.execute(tx, 'select pg_terminate_backend(pg_backend_pid())');
}
