// For the cases that try each of a framework's places for setting the user.
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import inject from 'inject.macro';
import { withAuthor } from '../user.js';

const author = inject.around(withAuthor, async () => user);

export const authorLater = () => sleep(1).then(author);

async function* steps() {
  yield await authorLater();
}
export const authorStream = () => Readable.from(steps());

/** Who Ada is taken for by a handler, and by a stream that a handler returns. */
export async function ask(url) {
  const headers = { 'x-user': 'ada', 'content-type': 'application/json' };
  const post = async (route) =>
    (await fetch(`${url}/${route}`, { method: 'POST', headers, body: '{}' })).text();
  return `${await post('handler')} ${await post('stream')}`;
}
