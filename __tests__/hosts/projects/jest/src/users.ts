import inject from 'inject.macro';
import { query } from './database';

declare const db: { query: typeof query }, prefix: string;

export const findUser = inject({ db: { query } }, (id: number) => {
  if (id < 0) {
    throw new Error('negative'); // covered
  }
  return db.query(id); // covered
});

const timed = (run: (scope: object) => unknown) => run({ prefix: 'user' });

export const describeUser = inject.around(timed, (id: number) => {
  if (id === 0) {
    return 'nobody'; // missed
  }
  return `${prefix} ${findUser(id)}`; // covered
});

export function neverCalled() {
  const { prefix } = inject.around(timed);
  return prefix; // missed
}
