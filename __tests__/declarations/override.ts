import { compose, provide } from 'inject.macro/runtime';
import { override } from 'inject.macro/testing';
import { typeOf } from './expect-type.js';

const target = () => {};

typeOf(override(target, { db: 1 }, () => 'text')).is<string>(true);
typeOf(override(target, { db: 1 }, async () => 1)).is<Promise<number>>(true);
export const lasting = override(target, { db: 1 });
lasting.restore();

// @ts-expect-error The values are missing.
override(target);
// @ts-expect-error The callback is a function.
override(target, {}, Promise.resolve());

class Database {
  #rows: string[] = [];
  readonly label = 'real' as string;
  query(text: string) {
    return [...this.#rows, text];
  }
}
const db = new Database();
const fakeDb = { label: 'fake', query: () => ['row'] };
const send = (to: string) => to.length;

typeOf(override.value(db, fakeDb, () => 1)).is<number>(true);
override.value(db, new Database()).restore();
override.value(db, { label: '', query: (text) => [text.toUpperCase()] });
override.value(send, (to) => to.indexOf('@'));
// @ts-expect-error The fake lacks a method.
override.value(db, { label: 'fake' });
// @ts-expect-error The fake's method returns another type.
override.value(db, { label: 'fake', query: () => 1 }, () => {});
// @ts-expect-error The fake returns another type.
override.value(send, () => 'text');
// @ts-expect-error The fake is no function.
override.value(send, {});
// @ts-expect-error A primitive has no identity.
override.value('real', 'fake');

const withDb = provide(async function* () {
  yield { db, id: 1 };
});
const timed = <Result>(run: () => Result) => run();
const withFake = provide(() => ({ db: fakeDb, id: 2, more: true }));
const withWrong = provide(() => ({ db: 'text', id: 2 }));

typeOf(override.wrapper(withDb, withFake, async () => 1)).is<Promise<number>>(true);
override.wrapper(withDb, (run, call) => run({ db: fakeDb, id: call.args.length })).restore();
override.wrapper(withDb, compose(withDb, timed));
override.wrapper(
  withDb,
  provide(function* () {
    yield { db: fakeDb, id: 3 };
  }),
);
override.wrapper(withDb, () => Promise.reject(new Error('The database is down.')));
override.wrapper(timed, (run) => run());
override.wrapper(compose(timed), (run) => run());
override.wrapper(timed, withFake);
// @ts-expect-error The fake supplies another type.
override.wrapper(withDb, withWrong);
// @ts-expect-error The fake lacks a name.
override.wrapper(withDb, (run) => run({ db }));
// @ts-expect-error The fake supplies nothing.
override.wrapper(withDb, (run) => run());
// @ts-expect-error Nor does this one.
override.wrapper(withDb, timed);
// @ts-expect-error The fake is a wrapper, and not its scope.
override.wrapper(withDb, { db, id: 1 });
const withLess = provide(() => ({ db }));
// @ts-expect-error The fake lacks a name.
override.wrapper(withDb, withLess, () => {});
