import inject from 'inject.macro';
import {
  compose,
  provide,
  type AsyncWrapper,
  type Call,
  type Run,
  type SetupContext,
  type Wrapper,
} from 'inject.macro/runtime';
import { typeOf } from './expect-type.js';

export interface Client {
  query(text: string): string[];
}
export interface User {
  id: number;
}
declare const client: Client;
declare const user: User;
declare const pool: {
  use<Result>(work: (client: Client) => Promise<Result>): Promise<Result>;
  borrow<Result>(work: (client: Client) => Result): Result;
  transaction<Result>(work: (client: Client) => Result | Promise<Result>): Promise<Awaited<Result>>;
  each(work: (client: Client) => void): void;
};
type IsAsync<W> = '~async' extends keyof W ? true : false;
declare const isAsync: <W>(wrapper: W) => IsAsync<W>;

export const withTransaction = provide(async function* ({ defer, name }) {
  defer(() => name.length);
  try {
    const result = yield { tx: client };
    typeOf(result).is<unknown>(true);
  } catch {
    return 'ignored';
  }
});
export const withUser = provide(function* ({ args }: SetupContext<[id: number]>) {
  yield { user: { id: args[0] } as User };
});
export const timed = provide(function* () {
  yield;
});
const named = provide<{ user: User }>(function* () {
  yield { user };
});
const namedLater = provide<{ user: User }>(async () => ({ user }));
export const annotated: Wrapper<{ user: User }> = provide(async () => ({ user }));
export const annotatedSteps: AsyncWrapper<{ user: User }> = provide(async function* () {
  yield { user };
});
const untyped = provide(() => JSON.parse('{}'));

export async function generators() {
  const { tx } = inject.around(withTransaction);
  const { user: a } = inject.around(withUser);
  const { user: b } = inject.around(named);
  const { user: c } = inject.around(namedLater);
  typeOf([tx, a, b, c] as const).is<readonly [Client, User, User, User]>(true);
  const { anything } = inject.around(untyped);
  anything.goes();
  inject.around(timed);
  // @ts-expect-error The set-up yields no such name.
  const { xt } = inject.around(withTransaction);
  // @ts-expect-error The set-up yields nothing.
  const { time } = inject.around(timed);
  return [xt, time];
}

typeOf(isAsync(withTransaction)).is<true>(true);
typeOf(isAsync(provide(async () => ({ user })))).is<true>(true);
typeOf(isAsync(withUser)).is<false>(true);
typeOf(isAsync(untyped)).is<false>(true);
typeOf(isAsync(compose(withUser, timed, (run) => run()))).is<false>(true);
typeOf(isAsync(compose(withUser, withTransaction))).is<true>(true);
typeOf(isAsync(compose(withUser, async (run) => await run()))).is<true>(true);

export async function inline() {
  const a = inject.around((run) => pool.use(run));
  const b = inject.around((run) => pool.borrow(run));
  const c = inject.around((run) => pool.transaction(run));
  const { d } = inject.around((run) => pool.use((d) => run({ d })));
  const { e, label } = inject.around((run, call) => run({ e: client, label: call.name }));
  const { f } = inject.around(async (run) => {
    try {
      return await run({ f: client });
    } finally {
      client.query('');
    }
  });
  const { g } = inject.around((run) => run({ g: client }).finally(() => {}));
  const { h } = inject.around(function* (run) {
    return yield* run({ h: client });
  });
  const { i } = inject.around((run, call) => (call.args.length ? run({ i: client }) : undefined));
  const { j } = inject.around(async function* (run) {
    return yield* run({ j: client });
  });
  typeOf([a.query, b.query, c.query] as const).is<
    readonly [Client['query'], Client['query'], Client['query']]
  >(true);
  typeOf([d, e, f, g, h, i, j, label] as const).is<
    readonly [Client, Client, Client, Client, Client, Client, Client, string]
  >(true);
  // @ts-expect-error The client has no such method.
  a.qeury('');
  // @ts-expect-error The wrapper supplies no such name.
  const { missing } = inject.around((run) => run({ present: 1 }));
  // @ts-expect-error The wrapper supplies nothing.
  const { nothing } = inject.around((run) => run());

  // A wrapper may use the body's result. If it does not return it, the names are `any`.
  const { k } = inject.around((run) => Number(run({ k: 1 })) * 2);
  const { l } = inject.around((run) => run({ l: 1 }).body.text());
  const { m } = inject.around((run) => [...run({ m: 1 }), run({ m: 2 })()]);
  const { n } = inject.around((run) => pool.each(run));
  const { o } = inject.around(async (run) => (await run({ o: 1 })).status + 1);
  return [missing, nothing, k.a, l.a, m.a, n.a, o.a];
}

const withRate = <Result>(run: Run<{ rate: number }, Result>) => run({ rate: 2 });
const awaiting = async <Result>(run: Run<{ late: 1 }, Promise<Result>>) => await run({ late: 1 });
const withGreeting = provide(({ scope }: { scope: { user: User } }) => ({
  greeting: `Hello, ${scope.user.id}`,
}));
const peeking = (run: Run<{ seen: unknown }>, call: Call) => run({ seen: call.scope?.['user'] });
const needing = (run: Run<{ id: number }>, call: Call & { scope: { user: User } }) =>
  run({ id: call.scope.user.id });
declare const sometimes: Wrapper<{ rate: string; extra: 1 } | undefined>;

export const request = compose(timed, withUser, withGreeting, withTransaction);
export const chained = compose(
  withUser,
  provide(({ scope }) => ({ id: scope.user.id })),
  (run, call) => run({ next: call.scope.id + 1 }),
  provide(async function* ({ scope }) {
    // @ts-expect-error No earlier wrapper supplies it.
    void scope.last;
    yield { last: [scope.user, scope.next] as const };
  }),
);

export async function composed() {
  const { user, greeting, tx } = inject.around(request);
  typeOf([user, greeting, tx] as const).is<readonly [User, string, Client]>(true);
  const { id, next, last } = inject.around(chained);
  typeOf([id, next, last] as const).is<readonly [number, number, readonly [User, number]]>(true);

  const { rate: later } = inject.around(compose(withRate, (run) => run({ rate: 'high' })));
  typeOf(later).is<string>(true);
  const { rate: either, extra } = inject.around(compose(withRate, sometimes));
  typeOf([either, extra] as const).toString();
  const text: string | number | undefined = either;
  // @ts-expect-error The later wrapper may supply a string.
  const number: number = either;

  const nested = inject.around(compose(compose(withUser, needing), compose(peeking, awaiting)));
  typeOf([nested.id, nested.seen, nested.late] as const).is<readonly [number, unknown, 1]>(true);
  const long = inject.around(compose(timed, timed, timed, timed, timed, withRate, request));
  typeOf([long.rate, long.tx] as const).is<readonly [number, Client]>(true);
  const spread = inject.around(compose(withUser, ...[withRate].filter(Boolean)));
  typeOf([spread.user, spread.rate] as const).is<readonly [User, number | undefined]>(true);
  inject.around(compose());

  // @ts-expect-error None of them supplies it.
  const { resu } = inject.around(request);
  return [text, number, resu];
}

inject.around(request, ['user', 'tx'], async () => {});
// @ts-expect-error None of them supplies it.
inject.around(request, ['resu'], async () => {});
// @ts-expect-error A wrapper is a function.
compose(withUser, { user });
// @ts-expect-error A wrapper's first parameter is `run`.
compose(withUser, (id: string) => id);

export const supplying = <Scope extends object>(scope: Scope): Wrapper<Awaited<Scope>> =>
  provide(() => scope);
const constant = provide(() => ({ level: 'debug', pair: [1, 'a'] }));
typeOf(constant).is<Wrapper<{ level: string; pair: (string | number)[] }, Record<string, unknown>>>(
  true,
);
export const delegating: Wrapper<{ user: User }> = (run, call) =>
  compose(timed, withUser)(run, call);
export const byHand = withUser((scope) => scope.user.id, { name: '', args: [], this: undefined });

declare const exclusive: (work: (client: Client) => Promise<void>) => Promise<void>;
declare const measure: (text: string) => number;

// The body's result can stand wherever a type is asked for.
export async function expectations() {
  const a = inject.around((run) => exclusive(run));
  const { b } = inject.around((run) => measure(run({ b: 1 })));
  const { c } = inject.around(async (run) => {
    const found: User = await run({ c: 1 });
    return found;
  });
  const { d } = inject.around((run): User => run({ d: 1 }));
  const { e } = inject.around((run) => (run({ e: 1 }) as string).trim());
  const { f } = inject.around((run: Run<{ f: number }, number>) => run({ f: 1 }) * 2);
  const { g } = inject.around(async (run) => ({ ...(await run({ g: 1 })), extra: 1 }));
  const { h } = inject.around((run) => (run({ h: 1 }) instanceof Error ? 1 : `${run({ h: 1 })}`));
  const { i } = inject.around((run) => run({ i: 1 }).then((response) => response.status));
  return [a.anything, b, c, d, e, f, g, h, i];
}
