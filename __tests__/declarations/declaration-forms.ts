import inject from 'inject.macro';
import {
  provide,
  type Call,
  type Run,
  type SetupContext,
  type Wrapper,
} from 'inject.macro/runtime';
import { typeOf } from './expect-type.js';

export interface Db {
  query(text: string): string[];
}
declare const connect: () => Db;

export function tick(state: { x: number; name: 'ball' | 'bat'; length?: number }) {
  let { x, name: kind } = inject.live(state);
  const { length } = inject.live(state);
  typeOf(x).is<number>(true);
  typeOf(kind).is<'ball' | 'bat'>(true);
  typeOf(length).is<number | undefined>(true);
  x += 1;
  kind = 'bat';
  // @ts-expect-error A live name has its property's type.
  x = 'text';
  // @ts-expect-error The object has no such key.
  const { y } = inject.live(state);
  return [x, kind, y];
}

// Wrappers, in the ways that people write them.
function plain(run: (scope: { db: Db }) => unknown) {
  return run({ db: connect() });
}
function generic<Result>(run: (scope: { db: Db }) => Result, call: Call): Result {
  return run({ db: call.args[0] as Db });
}
async function awaiting<Result>(run: Run<{ db: Db }, Promise<Result>>) {
  return await run({ db: connect() });
}
function* delegating<Item>(run: Run<{ db: Db }, Iterable<Item>>) {
  yield* run({ db: connect() });
}
const expecting = (run: Run<{ db: Db }>, call: Call<[id: string], { db: Db }>) => run(call.this);
const ownCallType = (run: Run<{ db: Db }>, _: { name: string }) => run({ db: connect() });
const annotated: Wrapper<{ db: Db }> = (run) => run({ db: connect() });
export const supplying =
  <Scope>(scope: Scope): Wrapper<Scope> =>
  (run) =>
    run(scope);
export const timed = <Result>(run: () => Result) => run();
export const bare: Wrapper = (run) => run();

export const provided = provide(({ own, defer, name }) => {
  typeOf(name).is<string>(true);
  defer(async () => {});
  return { db: own(connect()) };
});
export const providedLater = provide(async () => ({ db: connect() }));
export const unlessGiven = provide(({ args, own }: SetupContext<[id: string, db?: Db]>) => ({
  db: args[1] ?? own(connect()),
}));
export const onlyCleansUp = provide(({ defer }) => defer(() => {}));

export function handler() {
  const { db: a } = inject.around(plain);
  const { db: b } = inject.around(generic);
  const { db: c } = inject.around(awaiting);
  const { db: d } = inject.around(delegating);
  const { db: e } = inject.around(expecting);
  const { db: f } = inject.around(ownCallType);
  const { db: g } = inject.around(annotated);
  const { db: h } = inject.around(supplying({ db: connect() }));
  const { db: i } = inject.around(provided);
  const { db: j } = inject.around(providedLater);
  const { db: k } = inject.around(unlessGiven);
  const { db: l } = inject.around(provide(() => ({ db: connect() })));
  typeOf([a, b, c, d, e, f, g, h, i, j, k, l] as const).is<
    readonly [Db, Db, Db, Db, Db, Db, Db, Db, Db, Db, Db, Db]
  >(true);

  const [first, second] = inject.around(supplying([1, 'a'] as [number, string]));
  typeOf([first, second] as const).is<readonly [number, string]>(true);
  const { a: one, ...rest } = inject.around(supplying({ a: 1, b: 'b' }));
  typeOf([one, rest.b] as const).is<readonly [number, string]>(true);
  const whole = inject.around(supplying(connect()));
  typeOf(whole.query('')).is<string[]>(true);
  const maybe = inject.around(supplying(connect() as Db | undefined));
  // @ts-expect-error The wrapper may supply nothing.
  maybe.query('');

  inject.around(timed);
  inject.around(bare);
  inject.around(onlyCleansUp);

  // @ts-expect-error The wrapper supplies no such name.
  const { bd } = inject.around(provided);
  // @ts-expect-error The wrapper supplies nothing.
  const { db } = inject.around(timed);
  // @ts-expect-error A wrapper is a function.
  inject.around({ db });
  // @ts-expect-error A wrapper's first parameter is `run`.
  inject.around((id: string) => id + bd);
}

export const find = inject.around(generic, ['db'], (id: string) => [id]);
typeOf(find).is<(id: string) => string[]>(true);
typeOf(inject.around(timed, async () => 1)).is<() => Promise<number>>(true);
inject.around(provided, ['db'], class {});
inject.around(timed, [], () => {});
inject.around(
  (run, call) => run({ name: call.name.toUpperCase() }),
  () => {},
);
inject.around(
  (run, call) => run({ label: call.name }),
  ['label'],
  () => {},
);
// @ts-expect-error The wrapper supplies no such name.
inject.around(provided, ['bd'], () => {});
// @ts-expect-error The wrapper supplies nothing.
inject.around(bare, ['db'], () => {});
