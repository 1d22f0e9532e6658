// What a wrapper that is written in place may do with the result of `run`.
import inject from 'inject.macro';
import { compose, provide, type Run, type Wrapper } from 'inject.macro/runtime';
import { typeOf } from './expect-type.js';

export interface Db {
  query(text: string): string[];
}
declare const db: Db;
declare const cache: Map<string, string>;
declare const done: () => void;
declare const isAsync: <W>(wrapper: W) => '~async' extends keyof W ? true : false;

// With no scope, there are no names to carry, and the result is `any`.
export async function withoutScope() {
  inject.around((run) => {
    const html = run();
    cache.set('k', html);
    return html;
  });
  inject.around(async (run) => {
    let html = await run();
    if (html === '') html = 'empty';
    cache.set('k', html);
    return html;
  });
  inject.around((run) => run() * 2);
  inject.around((run) => run().then((html: string) => html.trim()));
  inject.around((run) => {
    const result = run();
    return result instanceof Promise ? result.finally(done) : result.body;
  });
}

export class Page {
  @inject.around((run) => {
    const html = run();
    cache.set('k', html);
    return html;
  })
  render() {}
}

// With a scope, the result carries the names through a variable.
export async function withScope() {
  const { a } = inject.around((run) => {
    const result = run({ a: db });
    if (result instanceof Promise) return result.finally(done);
    return result;
  });
  const { b } = inject.around(async (run) => {
    const rows = await run({ b: db });
    for (const row of rows) row.seen = true;
    rows.name = rows[Symbol.toStringTag];
    return rows;
  });
  const { c } = inject.around((run: Run<{ c: Db }, string>) => {
    const html = run({ c: db });
    cache.set('k', html);
    return html;
  });
  typeOf([a, b, c] as const).is<readonly [Db, Db, Db]>(true);
}

// With a target or a list, no result has to carry the names.
inject.around(
  (run) => run({ db }) * 2,
  () => 1,
);
inject.around((run) => run({ db }) === 'x', ['db']);

// In `compose`, a bare `run()` says that its wrapper supplies nothing.
const withDb = provide(() => ({ db }));
export const timed = compose(
  withDb,
  async (run) => {
    const result = await run();
    done();
    return result;
  },
  provide(({ scope }) => ({ rows: scope.db.query('') })),
);
export const extended = compose(
  timed,
  provide(() => ({ size: 1 })),
);
export const reading: Wrapper<{ db: Db; size: number }> = compose(
  withDb,
  (run) => run({ size: 1 }).body,
);
export const guarded = compose(withDb, (run, call) => (call.args[0] ? run() : 'forbidden'));
export const chained = compose(withDb, (run) => run().then((rows) => rows));
typeOf(isAsync(timed)).is<true>(true);

export async function composed() {
  const { db, rows } = inject.around(timed);
  const { size } = inject.around(extended);
  typeOf([db, rows, size] as const).is<readonly [Db, string[], number]>(true);
  // @ts-expect-error The guard returns the result of `run()` itself, and so supplies nothing.
  const { missing } = inject.around(guarded);
  return missing;
}
