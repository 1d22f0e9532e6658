// `provide`, in the ways that people state its types.
import inject from 'inject.macro';
import {
  provide,
  type AsyncWrapper,
  type Call,
  type Run,
  type SetupContext,
  type Wrapper,
} from 'inject.macro/runtime';
import { typeOf } from './expect-type.js';

export interface Session {
  role: 'admin' | 'user';
  range: [number, number];
  log: (text: string) => void;
  seen: Set<string>;
}
export interface Db {
  query(text: string): string[];
}
declare const db: Db;
declare const connect: () => Promise<Db>;
declare const lookUp: <Value>(key: string) => Value;
declare const isAsync: <W>(wrapper: W) => '~async' extends keyof W ? true : false;

// An annotation types the set-up's literals, tuples, callbacks and generic calls.
export const literal: Wrapper<{ role: 'admin' | 'user' }> = provide(() => ({ role: 'admin' }));
export const tuple: Wrapper<[number, string]> = provide(() => [1, 'a']);
export const logging: Wrapper<Pick<Session, 'role' | 'log'>> = provide(() => ({
  role: 'admin',
  log: (text) => {
    typeOf(text).is<string>(true);
  },
}));
export const annotated: Wrapper<Session>[] = [
  provide(() => ({ role: 'user', range: [0, 1], log: (text) => text.trim(), seen: new Set() })),
  provide(({ own }) => own({ role: 'user', range: [0, 1], log: () => {}, seen: new Set() })),
  provide(async ({ name }) => {
    return { role: 'user', range: [0, 1], log: (text) => text.concat(name), seen: new Set() };
  }),
  provide(function* () {
    yield { role: 'user', range: [0, 1], log: (text) => text.trim(), seen: new Set() };
  }),
  provide(async function* ({ name }) {
    yield { role: 'user', range: [0, 1], log: (text) => text.concat(name), seen: new Set() };
  }),
  provide(() => lookUp('session')),
  provide(async () => lookUp('session')),
  provide(() => Promise.reject(new Error('No session.'))),
];
export const annotatedLater: AsyncWrapper<Pick<Session, 'role'>> = provide(async () => ({
  role: 'user',
}));
export class Holder {
  readonly wrapper: Wrapper<Pick<Session, 'range'>> = provide(() => ({ range: [0, 1] }));
}
// @ts-expect-error There is no such role.
export const wrongRole: Wrapper<Pick<Session, 'role'>> = provide(() => ({ role: 'guest' }));
// @ts-expect-error The set-up lacks names.
export const lacking: Wrapper<Session> = provide(async () => ({ log: (text) => text.trim() }));

export const satisfying = provide(() => ({
  role: 'admin',
  log: (text) => void text.trim(),
})) satisfies Wrapper<Pick<Session, 'role' | 'log'>>;
typeOf(inject.around(satisfying).role).is<'admin'>(true);
// @ts-expect-error The tuple is too short.
provide(() => ({ range: [0] })) satisfies Wrapper<Pick<Session, 'range'>>;

// A type argument is the scope, or a promise of it.
type Logged = Pick<Session, 'role' | 'log'>;
export const plain = provide<Logged>(() => ({ role: 'user', log: (text) => text.trim() }));
export const later = provide<Logged>(async () => ({ role: 'user', log: (text) => text.trim() }));
export const owned = provide<Logged>(({ own }) => own<Logged>({ role: 'user', log() {} }));
export const promised = provide<Promise<Logged>>(() =>
  connect().then(() => ({ role: 'user', log: (text) => text.trim() })),
);
export const steps = provide<Logged>(function* () {
  yield { role: 'user', log: (text) => text.trim() };
});
export const laterSteps = provide<Logged>(async function* () {
  yield { role: 'user', log: (text) => text.trim() };
});
typeOf(inject.around(plain).role).is<Session['role']>(true);
typeOf(inject.around(later).role).is<Session['role']>(true);
typeOf(inject.around(promised).role).is<Session['role']>(true);
typeOf(inject.around(steps).role).is<Session['role']>(true);
typeOf(inject.around(laterSteps).role).is<Session['role']>(true);
typeOf([isAsync(later), isAsync(laterSteps)]).is<true[]>(true);
typeOf([isAsync(plain), isAsync(steps), isAsync(provide<any>(() => ({ db })))]).is<false[]>(true);
provide<{ db: Db }, [id: number], Holder, { user: string }>(({ args, this: self, scope }) => {
  typeOf([args, self, scope.user] as const).is<readonly [[id: number], Holder, string]>(true);
  return { db };
});
// @ts-expect-error There is no such role.
provide<Logged>(() => ({ role: 'guest', log: (text) => text.trim() }));
// @ts-expect-error The set-up yields nothing.
provide<Logged>(function* () { yield; }); // prettier-ignore

// With no type stated, a scope is typed as any object literal is.
export const inferred = provide(async () => ({
  size: 1,
  level: 'debug' as const,
  get twice() {
    return this.size * 2;
  },
}));
typeOf(inject.around(inferred).twice).is<number>(true);
typeOf(inject.around(inferred).level).is<'debug'>(true);
export const atTimesLater = provide(({ args }) => (args[0] ? { db } : Promise.resolve({ db })));
typeOf(inject.around(atTimesLater).db).is<Db>(true);
export const failing = provide(() => {
  throw new Error('Not set up.');
});
failing satisfies Wrapper<Session>;

// Generic helpers.
export const lazy = <Scope>(make: () => Scope) => provide(make);
export const loaded = <Scope>(load: () => Promise<Scope>): Wrapper<Awaited<Scope>> => provide(load);
export const alsoLoaded = <Scope>(load: () => Promise<Scope>): Wrapper<Scope> => provide(load);
export const yielding = <Scope>(scope: Scope): Wrapper<Scope> =>
  provide(function* () {
    yield scope;
  });
export const forwarding = <Scope, Args extends unknown[]>(
  setup: (context: SetupContext<Args>) => Scope,
): Wrapper<Awaited<Scope>> => provide<Scope, Args>((context) => setup(context));
export const named = <Key extends string, Value>(key: Key, make: () => Value) =>
  provide(() => ({ [key]: make() }) as Record<Key, Value>);
typeOf(inject.around(lazy(async () => ({ db }))).db).is<Db>(true);
typeOf(inject.around(named('db', () => db)).db).is<Db>(true);

// `provide` as a value.
export const kit = { provide };
export const provideDb = provide<{ db: Db }>;
typeOf(inject.around(provideDb(() => ({ db }))).db).is<Db>(true);
export const passing = (...args: Parameters<typeof provide>): ReturnType<typeof provide> =>
  provide(...args);
passing(({ name }) => typeOf(name).is<string>(true));
export const narrowed: (setup: () => Promise<{ db: Db }>) => Wrapper<{ db: Db }> = provide;
export const mapped: Wrapper<{ db: Db }>[] = [() => ({ db })].map(provide);
// @ts-expect-error A set-up is a function.
provide({ db });

// Wrappers, calls and contexts that are built by hand.
export const both =
  <A, B>(a: Wrapper<A>, b: Wrapper<B>): Wrapper<A & B> =>
  (run, call) =>
    a((first) => b((second) => run({ ...first, ...second }), call), call);
export const call = { name: 'find', args: [1], this: undefined } satisfies Call<[number]>;
export const context: SetupContext<[number]> = {
  ...call,
  scope: {},
  own: (value) => value,
  defer: (cleanUp) => cleanUp(),
};
const count: Run<{ db: Db }, number> = (scope) => scope.db.query('').length;
typeOf(provideDb(() => ({ db }))(count, call)).is<number>(true);
// @ts-expect-error The wrapper supplies no `db`.
literal(count, call);
// @ts-expect-error The call has other arguments.
call satisfies Call<[string]>;
