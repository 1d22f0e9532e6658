// Sources for the checker. `«2339»` marks where that error must be reported, and there must be no
// other. `is<T>()(value)` fails unless the value has exactly that type.
const PRELUDE = `import inject, { parameters, assignParameters } from 'inject.macro';
import * as $ from './shared.js';
const is: typeof $.is = $.is; export type Used = [typeof inject, typeof parameters, typeof assignParameters, typeof is];
`;

const SHARED = `import { provide, type Call, type Wrapper } from 'inject.macro/runtime';
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export declare function is<Want>(): <Got>(value: Got, ...same: Same<Want, Got> extends true ? [] : [never]) => void;
export interface Db { query(sql: string): number[] }
export declare const db: Db;
export declare const config: { host: string; port: number; debug?: boolean; readonly id: 7 };
export declare const state: { x: number; vx: number; readonly limit: number };
export declare function plain(run: (scope: { db: Db }) => unknown): unknown;
export declare function generic<R>(run: (scope: { db: Db; user: string }) => R, call: Call): R;
export declare function timed<R>(run: () => R): R;
export declare const typed: Wrapper<{ token: symbol }>;
export const provided = provide(async () => ({ db, attempt: 1 }));
export declare function untyped(run: any): any;
export declare function assert(value: unknown): asserts value;
export declare function other(...args: any[]): any;
`;

const TYPESCRIPT = {
  literal: `
export const f = inject({ db: $.db, n: 1, twice(x: number) { return x * 2; }, get on() { return true; }, 'q': 'a' }, (s: string) => {
  is<$.Db>()(db); is<number>()(n); is<number>()(twice(1)); is<boolean>()(on); is<string>()(q);
  db.«2339»missing();
  db.query(«2345»n);
  «2304»absent;
  return db.query(s);
});
is<(s: string) => number[]>()(f);
«2304»db;`,
  'stated target': `
type Handler = (event: { x: number }) => ['left' | 'right', number];
export const a = inject<object, Handler>({ n: 1 }, (event) => ['left', event.x + n]);
export const b = inject.live<object, Handler>($.state, ['vx'], ((event) => ['left', event.x + vx]));
export const c = inject.around<Handler>($.generic, inject({ n: 1 }, (event) => ['left', event.x + user.length + n]));
is<Handler>()(a); is<Handler>()(b); is<Handler>()(c);
const limit: string = 'outer'
export const d = inject<object, () => typeof limit>({ limit: 1 }, () => String(limit))
is<string>()(d())
«2345»inject<object, Handler>({ n: 1 }, (event: string) => ['left', event.length + n]);`,
  list: `
export const f = inject($.config, ['host', 'debug', 'id'], () => {
  is<string>()(host); is<boolean | undefined>()(debug); is<7>()(id);
  «2304»port;
});
export const g = inject($.config, [
  'host',
  «2339»'prot',
] as const, function () { return [host, prot]; },);`,
  inferred: `
export const f = inject($.config, () => {
  is<number>()(port); is<string>()(JSON.stringify(host));
  return [«2339»name, «2339»hots, hots];
});
export const g = inject({ ...$.config, port: 'p' }, () => { is<string>()(port); is<string>()(host); });
export const h = <S extends { size: number }>(scope: S) => inject(scope, () => size.toFixed());
export const i = (scope: Record<string, number>) => inject(scope, () => anything?.toFixed());
export const j = (scope: { a: 1 } | { a: 2; b: 3 }) => inject(scope, () => { is<1 | 2>()(a); «2339»b; });`,
  context: `
type Handler = (event: { x: number }) => 'a' | 'b';
export const a: Handler = inject({ k: 1 }, (event) => (event.x > k ? 'a' : 'b'));
export const b: Handler = inject({ k: 1 }, inject({ l: k }, (event) => (event.x > l ? 'a' : 'b')));
export const «2322»c: Handler = inject({ k: 1 }, () => k);
is<string[]>()([1].map(inject({ k: 'k' }, (n) => k + n.toFixed())));
const first = inject({ k: 0 }, <T,>(items: T[]) => items[k]);
is<string | undefined>()(first(['a']));
export const id: <T>(x: T) => T = inject({}, (x) => x);
const object = inject({ k: 1 }, { n: k, m() { return this.n + k; } });
is<number>()(object.m());
const Box = inject({ k: 1 }, class<T> { size = k; constructor(public item: T) {} });
is<string>()(new Box('s').item); is<number>()(new Box(1).size);
export const fact = inject({ one: 1 }, (n: number): number => (n ? n * fact(n - 1) : one));
export class A { n = 1; f = inject({ k: this.n }, () => this.n + k); }
export const cast = inject(({ k: 1 }) satisfies object, ((n) => n + k) as (n: number) => number);
export const bound = inject({ k: 1 }, function (this: { n: number }) { return this.n + k; });
«2684»bound();`,
  narrowing: `
export function f(value: string | undefined) {
  if (!value) return;
  inject({ value, maybe: value as string | null, assert: $.assert }, () => {
    is<string>()(value);
    «18047»maybe.length;
    if (maybe) [1].map(() => maybe.length);
    assert(maybe);
    is<string>()(maybe);
  });
  return inject({}, { size: value.length });
}`,
  writes: `
export const f = inject({ count: 0, on: false }, () => {
  count++; on = !on; [count] = [2]; ({ count } = { count: 3 });
  «2322»count = 'x';
  is<{ count: number }>()({ count });
});`,
  typeQuery: `
export const f = inject({ db: $.db }, (other: typeof db): ReturnType<typeof db.query> => other.query(''));
is<(other: $.Db) => number[]>()(f);`,
  ambient: `
declare const port: string;
export const f = inject($.config, () => { is<number>()(port); port.«2339»length; });
export const g = inject({ port: 1 }, () => is<number>()(port));`,
  suspending: `
export async function f() { return inject({ n: await (Promise.resolve(1)) }, () => is<number>()(n)); }
export function* g(): Generator<1, unknown, string> { return inject({ s: yield 1 }, () => is<string>()(s)); }`,
  noSemicolons: `
const n = 1
inject({ n }, () => n)()
export function f(a: number) {
  const b = a
  parameters().a.toFixed(b)
}`,
  live: `
export const step = inject.live($.state, () => { x += vx; is<number>()(limit); «2540»limit = 1; «2322»x = ''; «2339»y; });
export const listed = inject.live($.state, ['x'], () => x++);
export function tick() {
  let { x, vx: speed, limit, «2339»name } = inject.live($.state);
  is<number>()(speed);
  x = speed; «2540»limit++;
  return name;
}`,
  around: `
export const a = inject.around($.plain, (sql: string) => db.query(sql));
is<(sql: string) => number[]>()(a);
export const b = inject.around($.generic, ['user'], () => is<string>()(user));
export const c = inject.around($.provided, async () => { is<$.Db>()(db); is<number>()(attempt); «2339»length; });
export const d = inject.around($.typed, { m() { is<symbol>()(token); } });
export const e = inject.around($.timed, () => «2339»db);
export const f = inject.around($.untyped, () => is<any>()(whatever));
export const g = inject.around((run, call) => run({ label: call.name }), () => { is<string>()(label); «2339»lable; });
export const h = inject.around(async (run) => { try { return await run({ n: 1 }); } finally { $.other(); } }, async () => is<number>()(n));
export const i = inject.around((run) => { run({ n: 1 }); }, () => is<any>()(n));
export const j = <S extends { n: number }>(w: import('inject.macro/runtime').Wrapper<S>) => inject.around(w, () => n.toFixed());
export async function declared() {
  inject.around($.timed);
  const { db, user: who, «2339»name } = inject.around($.generic);
  is<$.Db>()(db); is<string>()(who);
  return name;
}`,
  composed: `
import { compose, provide } from 'inject.macro/runtime';
const withTx = provide(async function* () { try { yield { tx: $.db }; } finally { $.other(); } });
const withId = provide(function* () { yield { id: 1 }; });
export const a = inject.around(withTx, async () => { is<$.Db>()(tx); «2339»id; });
export const b = inject.around(compose(withId, $.timed, $.generic), () => { is<number>()(id); is<string>()(user); «2339»tx; });
export const c = inject.around(compose(withId, (run) => run({ id: 's' })), ['id'], () => is<string>()(id));
declare function transaction<R>(run: (scope: { tx: 1 }) => Promise<R>): Promise<R>;
export async function d() {
  const { tx, «2339»name } = inject.around((run) => transaction(run));
  is<1>()(tx);
  return name;
}`,
  stated: `
import { provide, type Wrapper } from 'inject.macro/runtime';
interface Session { role: 'admin' | 'user'; log: (text: string) => void }
declare const cache: Map<string, string>;
const withRole: Wrapper<Pick<Session, 'role'>> = provide(() => ({ role: 'admin' }));
const withLog: Wrapper<Session> = provide(() => ({ role: 'admin', log: (text) => { $.other(text); } }));
const withLater = provide<Session>(async () => ({ role: 'user', log: (text) => { $.other(text); } }));
export const a = inject.around(withRole, () => is<'admin' | 'user'>()(role));
export const b = inject.around(withLog, () => log(«2345»1));
export const c = inject.around(«2322»withLater, (): string => role);
export const d = inject.around((run) => { const html = run(); cache.set('k', html); return html; }, () => 'text');
export function e(): string {
  inject.around((run) => { const html = run(); cache.set('k', html); return html; });
  return 'text';
}`,
  stacked: `
import type { Wrapper } from 'inject.macro/runtime';
declare global { const spy: (n: number) => string; var tools: { n: 1 }; const label: string; const user: object }
const numbered: Wrapper<{ user: number; token?: 'inner' }> = $.other();
declare const ghost: object;
export const a = inject.around($.generic, inject.around($.typed, inject.around(numbered, () => {
  is<number>()(user); is<$.Db>()(db); is<symbol | 'inner'>()(token); «2339»missing;
})));
export class A {
  @inject.around($.generic) @inject.around($.typed) @inject.around($.timed)
  m() { is<string>()(user); is<symbol>()(token); is<string>()(spy(tools.n)); «2339»label; «2339»ghost; }
}
export const b = inject.around($.timed, () => spy(«2345»'s'));
export const c = inject({ ...{} }, () => «2339»spy);
export const d = <S extends { n: number }>(w: Wrapper<S>) => inject.around(w, () => spy(n));`,
  results: `
import { compose, provide, type Wrapper } from 'inject.macro/runtime';
declare function later<R>(run: () => R): Promise<R>;
declare function twice<R>(run: () => R): R[];
declare function guard<R>(run: () => R): R | undefined;
declare function vague(run: () => unknown): Promise<unknown>;
export const a = inject.around(«2322»later, (): number => 1);
export const b = inject.around(«2322»$.provided, function (): number { return attempt; });
export const c = inject.around(«2345»async (run) => run(), () => 1);
export const d = inject.around(«2345»twice, () => 's');
export const e = inject.around(«2322»guard, async (): Promise<number> => 1);
export const f = inject.around(«2741»compose($.timed, $.provided), function* () { yield 1; });
export function g(): string { inject.around(«2322»later); return ''; }
export function h() { const { db } = inject.around(«2345»$.provided); return db; }
export class A {
  @inject.around(«2322»vague) m(): number { return 1; }
  @inject.around(«2345»later) n() { return 1; }
  @inject.around(later) async o<T>(value: T): Promise<T> { return value; }
}
export const fine = [
  inject.around(later, async (): Promise<number> => 1),
  inject.around(vague, (): Promise<number> => Promise.resolve(1)),
  inject.around(later, (): void => {}),
  inject.around($.plain, (): number => 1),
  inject.around($.untyped, <T,>(value: T): T => value),
  inject.around($.typed, (value: unknown): value is 1 => value === 1),
  inject.around(provide(() => ({})), (): 'a' => 'a'),
  inject.around($.provided, async function* () { yield attempt; }),
  inject.around(guard, (): number | undefined => 1),
];
export const i = inject.around(guard, () => 1);
export const j = inject.around(later, async () => 1);
export const k = inject.around(later, () => { $.other(); });
export const l = <W extends Wrapper>(w: W) => inject.around(w, (): number => 1);
export const m = inject.around($.timed, (): { a: number } => ({ «2322»a: '' }));
export const n = inject.around($.timed, (): number => «2322»'');`,
  needs: `
import { compose, provide, type Call, type Run, type SetupContext, type Wrapper } from 'inject.macro/runtime';
type Reads<Given> = SetupContext<unknown[], unknown, Given>;
const withDb = provide(() => ({ db: $.db }));
export const withRepo = provide(({ scope }: Reads<{ db: $.Db }>) => ({ repo: scope.db }));
const withList = provide(async function* ({ scope }: { scope: { repo: $.Db; limit?: number } }) { yield { list: scope.repo }; });
const strict = <R,>(run: () => R, call: Call & { scope: { db: $.Db } }) => ($.other(call), run());
const lenient = <R,>(run: () => R, call: Call<unknown[], unknown, { db: $.Db }>) => ($.other(call), run());
declare const stated: Wrapper<void, { db: $.Db }>;
const misordered = compose(withRepo, withDb);
export const a = inject.around(«2741»misordered, () => repo);
export const b = inject.around(«2741»withRepo, ['repo'], { m: () => repo, n: () => repo });
export function c() { const { repo } = inject.around(«2741»compose(withRepo, withDb)); return repo; }
export function d() { inject.around(withDb); inject.around(«2741»strict); }
@inject.around(«2741»compose(stated, withDb))
export class A { m() {} @inject.around(«2741»compose($.timed, misordered)) n() {} }
export const e = inject.around(«2741»compose(lenient, withDb), () => 1);
export const f = inject.around(«2741»compose(withDb, withList, withRepo), async () => 1);
export const g = inject.around(«2741»compose((run) => run({ db: 'text' }), withRepo), () => 1);
export const h = inject.around(«2741»compose($.timed, $.typed, $.timed, $.typed, $.timed, withRepo, withDb), () => 1);
export const i = inject.around(«2741»compose((run) => run(), withRepo), () => 1);
const tolerant: Wrapper<{ who: string }, { user: string }> = (run, call) => run({ who: call.scope?.user ?? 'anon' });
const mayLack = provide(({ scope }: { scope: { log: string | undefined; trace: unknown } }) => ({ ...scope }));
export const partly = inject.around(«2741»provide(({ scope }: { scope: { log: unknown; db: $.Db } }) => scope), () => 1);
type WithDb = { db: $.Db };
declare const demanding: Wrapper<void, WithDb, { scope: WithDb }>;
export const demanded = inject.around(«2741»demanding, () => 1);
export const demandedInside = inject.around(«2322»compose(demanding, withDb), () => 1);
declare const many: (typeof withDb)[];
declare const vague: Wrapper<object>;
declare const atTimes: Wrapper<{ db: $.Db } | undefined>;
declare const byKey: Wrapper<Record<string, unknown>>;
export const fine = [
  inject.around(compose(withDb, withRepo, withList, strict, lenient, stated), async () => list),
  inject.around(compose(withDb, misordered), () => repo),
  inject.around(compose(compose(withDb, $.timed), compose(withRepo, withList)), async () => list),
  inject.around(compose(withDb, provide(({ scope }) => ({ own: scope.db })), (run, call) => run(call.scope.own)), () => own),
  inject.around(compose((run) => run({ db: $.db }), withRepo), () => repo),
  inject.around(compose((run) => { run({ db: $.db }); }, withRepo), () => 1),
  inject.around(compose(...many, withRepo), () => 1),
  inject.around(compose(vague, withRepo), () => 1),
  inject.around(compose(atTimes, withRepo), () => 1),
  inject.around(compose(byKey, withRepo), () => 1),
  inject.around(compose($.untyped, withRepo), () => 1),
  inject.around(compose($.other(), withRepo), () => 1),
  inject.around($.other(), (id: number) => id),
  inject.around(lenient, () => 1),
  inject.around(compose(provide(() => ({ db: $.other() as never })), withRepo), () => 1),
  inject.around(tolerant, () => who),
  inject.around(mayLack, () => log),
  inject.around(compose(mayLack, withDb), () => log),
  <S extends { db: $.Db }>(w: Wrapper<S>) => inject.around(compose(w, withRepo), (): void => {}),
  <G,>(w: Wrapper<void, G>) => inject.around(w, (id: number) => id),
  <W extends Wrapper>(w: W) => inject.around(w, (id: number) => id),
].length;

export interface Request { url: string; user: string }
export const withUser = provide(({ args }: SetupContext<[request: Request]>) => ({ user: args[0].user }));
const byHand = <R,>(run: Run<void, R>, call: Call<[Request]>) => ($.other(call), run());
const second = provide(({ args }: SetupContext<[unknown, string?]>) => ({ args }));
const texts = provide(({ args }: SetupContext<readonly string[]>) => ({ args }));
const either = provide(({ args }: SetupContext<[Request] | [number]>) => ({ args }));
export const j = inject.around(«2322»withUser, (id: number) => user + id);
export function k(this: Request, id: number) { inject.around(«2322»byHand); return id; }
export const l = inject.around(«2322»compose(withDb, compose(either, byHand)), (id: number = 1) => id);
export const m: (id: number) => number = inject.around(«2322»withUser, (id) => id);
export const n = inject.around(«2322»second, (_: Request, { length }: number[]) => length);
export const o = inject.around(«2322»texts, (a: string, b: boolean) => a + b);
export const p = inject.around(«2322»(run, call: Call<[Request]>) => run(call.args[0]), (id: number) => id);
export const q = inject.around(«2739»withUser, (order: { id: number }) => order);
export const r: (id: number) => void = inject.around(withUser, («6133»id) => {});
export class B {
  @inject.around(«2322»withUser) m(id: number) { return id; }
  @inject.around(withUser) n(request: Request, id: number) { return request.url + id; }
}
export const s: (id: Request | string) => string = (id) => { id = String(id); inject.around(withUser); return id; };
@inject.around(«2322»withUser)
export class C { get(request: Request) { return request; } format(id: number) { return id; } }
export const inObject = inject.around(«2322»withUser, { parse: (id: number) => id });
const config = { id: 'a' };
type Id = string;
export function t(id: typeof config.id) { inject.around(texts); const config = { id: 1 }; return id + config.id; }
export function u(_: Id) { inject.around(texts); type Id = number; return 1 as Id; }
export const v = inject.around(texts, (id: typeof config.id) => { if (id) { var config = { id: 1 }; return config; } return id; });
export function w(id: Id) { inject.around(«2322»withUser); type Id = Request; return id as unknown as Id; }
export const fitting = [
  inject.around(withUser, () => user),
  inject.around(withUser, (a: unknown, b: number) => [a, b]),
  inject.around(withUser, (a: any) => a),
  inject.around(withUser, (a?: Request) => a),
  inject.around(withUser, (a: Request | number) => a),
  inject.around(withUser, (a: { url: string; body: string }) => a),
  inject.around(withUser, (a: { body?: string }) => a),
  inject.around(withUser, (...all: Request[]) => all),
  inject.around(withUser, <T,>(a: T) => a),
  inject.around(withUser, <T extends Request>(a: T) => a),
  inject.around(withUser, <T extends object, K extends keyof T>(a: T[K]) => a),
  inject.around((run, _: Call<never[]>) => run(), (id: number) => id),
  inject.around(either, (id: number) => id),
  inject.around(second, (a: 1, b: 'b') => a + b),
  inject.around(withDb, (id: number) => id),
  <A extends unknown[]>(setup: (context: SetupContext<A>) => void) => inject.around(provide(setup), (id: number) => id),
].length;`,
  sharing: `
import { compose, provide } from 'inject.macro/runtime';
import { share } from 'inject.macro/share';
import { withRepo, withUser } from './needs.js';
declare function transaction<R>(work: (db: $.Db) => Promise<R>): Promise<R>;
const withDb = share((run) => transaction((db) => run({ db })));
const [repos, users] = [share(withRepo), share(withUser)];
const withPool = provide(() => ({ db: 'pool' as const }));
export const a = inject.around(withDb, async () => { is<$.Db>()(db); «2339»typo; });
export const b = inject.around(withDb.required, (): number[] => db.query(''));
export const c = inject.around(withDb.or(withPool), (): void => is<$.Db | 'pool'>()(db));
export const d = inject.around(«2322»withDb, (): number => 1);
export const e = inject.around(«2322»withDb.fresh, (): number => 1);
export const f = inject.around(«2322»repos.or(withDb), (): number => 1);
export const g = inject.around(«2741»compose(repos, withDb), async () => repo);
export function h() { inject.around(«2741»repos.fresh); }
export const i = inject.around(«2741»withDb.or(withRepo), () => 1);
export const j = inject.around(«2741»share(compose(withRepo, withDb)), async () => 1);
export const k = inject.around(share($.other()), (): number => { is<any>()(whatever); return 1; });
export const l = inject.around(withDb.or($.other()), (): number => { is<any>()(db); return 1; });
export const m = inject.around(compose($.other(), withPool), (): number => 1);
export const n = inject.around(«2322»compose($.other(), withDb), (): number => 1);
export class A {
  @inject.around(«2322»users) m(id: number) { return id; }
  @inject.around(«2322»users.fresh) n(id: number) { return id; }
  @inject.around(«2322»repos.or(withUser)) o(id: number) { return id; }
  @inject.around(users.required) p(id: number) { return user + id; }
  @inject.around(users.or((run) => run({ user: 'guest' }))) q(id: number) { return user + id; }
  @inject.around(repos.required) r() { return repo; }
  @inject.around(compose(withDb.required, repos)) s() { return repo; }
  @inject.around(compose(withDb.or(withPool), repos)) t() { return repo; }
}`,
  overridden: `
export const now = inject({ clock: (zone: string) => zone.length }, () => clock(''));
const counter = inject($.config, ['port'], inject({ count: 0 }, { next: () => count + port, delete() {} }));
export { counter as renamed };
@inject({ currency: 'EUR' })
export class Account { @inject({ issued: 0 }) invoice() { return issued + currency; } }
export const plain = () => 1;`,
  overrides: `
import { override } from 'inject.macro/testing';
import { Account, now, plain } from './overridden.js';
import * as all from './overridden.js';
override(now, { clock: (zone) => (is<string>()(zone), 1) });
override(now, { «2322»clock: 1 }, () => {});
override(all.now, { «2353»watch: 1 });
override(all.renamed.next, { port: 1, «2322»count: '' });
override(Account.prototype.invoice, { issued: 1, «2322»currency: 1 });
override(Account, { «2353»issued: 1 });
override(plain, { anything: 1 });
export function f(now: object) {
  const local = inject({ n: 1 }, () => n);
  override(local, { «2322»n: '' });
  override(now, { clock: 1 });
}`,
  decorators: `
const port = 'outer';
/** Docs. */
@inject({ Base: Map<string, number>, size: 1 })
@inject($.config, ['port', «2339»'prot'])
export class A<T = typeof size> extends Base {
  field: typeof port = port;
  static all = { port, size };
  item?: T;
  constructor(public n = size) { super(); is<number>()(port); }
  @inject({ twice: size * 2, maybe: 's' as string | null })
  m(x = twice) { «18047»maybe.length; ({ twice = 1 } = { twice: x }); return twice; }
  other(port: boolean, same: typeof port) { is<boolean>()(same); return «2304»twice; }
  @inject.live($.state, ['x', 'limit']) move = () => { x++; «2540»limit = x; };
  @inject.around($.generic, ['user']) #who() { return user; }
  @inject({ n: 1 }) get value() { return [n, this.#who()] as const; }
}
is<number>()(new A().m()); is<{ port: number; size: number }>()(A.all);
is<readonly [number, string]>()(new A().value); is<number | undefined>()(new A().item);
is<string>()(port + '');
export const B = @inject.around($.provided) class { async m() { «2339»typo; return attempt; } };
is<Promise<number>>()(new B().m());
export default @inject({ s: 's' }) class { m() { is<string>()(s); } }`,
  parameters: `
export function order(item: string, { size = 'm' }: { size?: string }, ...extras: number[]) {
  is<{ item: string; size: string; extras: number[] }>()(parameters());
  is<{ item: string }>()(parameters({ only: ['item'] }));
  parameters({ exclude: ['extras'] }).«2339»extras;
  const part: { item: string } = parameters();
  { const item = 1; is<string>()(parameters().item); return [part, item]; }
}
export const arrow = (a: number) => inject({ a: 's' }, { all: parameters(), a });
is<number>()(arrow(1).all.a);
export const mistyped = (a: number): string => «2322»inject({ a: 's' }, { all: parameters() }).all.a;
export const unread = (a: 1, b: 2) => parameters();
export class Point {
  readonly x: number; y: number; #z: string;
  constructor(x: number, y = 0, z: string) { assignParameters(); }
  z() { return this.#z; }
}
export class Wrong {
  «2564»b: string;
  constructor(a: number) {
    «2339»assignParameters();
  }
  set(b: number) {
    «2322»assignParameters();
  }
}`,
  compileErrors: `
export const f = inject({ «900001»'user-name': 1, n: 1 }, () => is<number>()(n));
// @ts-ignore
export const stored = «900001»inject;`,
  directives: `
export const f = inject($.config, () => {
  // @ts-expect-error
  missing;
  «2578»// @ts-expect-error
  host;
  // @ts-expect-error
  port.length;
});
// @ts-expect-error
@inject({ a: absent,
  b: 1 })
export class A {}`,
  unused: `
export const f = inject({ never: 1 }, («6133»p: number) => { const «6133»local = 1; });`,
  wideCharacters: `\r\nexport const é = ['😀', inject({ ü: '😀' }, () => '😀' + ü.«2339»nope)];\r\n`,
};

const OTHERS = {
  'jsx.tsx': `${PRELUDE}
declare global { namespace JSX { interface Element {} interface IntrinsicElements { b: {} } } }
declare const React: unknown;
const kit = { Button: (props: { label: string }): JSX.Element => props };
export const f = inject({ Button: kit.Button, ui: kit }, () => <b><Button «2322»label={1} /><ui.Button label="" /></b>);
export const g = inject(kit, () => <b><Button label=""></Button><«2339»Buton /></b>);
export const h = inject.around($.generic, () => <kit.Button label={user} />);
export class A { @inject(kit) m() { return <Button «2322»label={1}></Button>; } }`,
  'script.js': `import inject, { assignParameters } from 'inject.macro';
import { withRepo, withUser } from './needs.js';
import * as $ from './shared.js';
export const f = inject({ n: 1 }, /** @param {string} s */ (s) => s.«2339»nope + n.«2339»length);
export const g = inject.around($.generic, () => user.«2339»nope + «2339»usr);
export const h = inject.live($.state, () => { «2540»limit = x; });
export const i = inject.around(«2345»$.provided, () => attempt);
export const j = inject.around(«2741»withRepo, () => repo);
export const k = inject.around(«2322»withUser, /** @param {number} id */ (id) => user + id);
export class A {
  /** @param {number} a */
  constructor(a) { assignParameters(); }
  @inject($.config) m() { return port.«2339»length + this.a.«2339»length; }
}`,
  'required.cts': `import macro = require('inject.macro');
export = macro.live({ n: 1 }, () => n.«2339»length);`,
  'only-testing.ts': `import * as testing from 'inject.macro/testing';
import { now } from './overridden.js';
testing.override(now, { «2322»clock: '' });`,
  'marked.ts': `\uFEFFimport { inject as i } from 'inject.macro'; export default i({ n: 1 }, () => n.«2339»length);`,
  'mention.ts': `export const «2322»name: number = 'inject.macro';`,
};

const STRICTEST = {
  strict: true,
  target: 'es2022',
  module: 'node20',
  lib: ['es2022'],
  types: [],
  jsx: 'preserve',
  checkJs: true,
  skipLibCheck: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitReturns: true,
  exactOptionalPropertyTypes: true,
  allowUnreachableCode: false,
};

/** Splits marked sources into files, and each one's errors as `line,column TScode`. */
function unmark(sources) {
  const files = {};
  const expected = {};
  for (const [name, marked] of Object.entries(sources)) {
    files[name] = marked.replace(/«\d+»/g, '');
    expected[name] = [...marked.matchAll(/«(\d+)»/g)].map(({ index, 1: code }) => {
      const lines = marked
        .slice(0, index)
        .replace(/«\d+»|\uFEFF/g, '')
        .split('\n');
      return `${lines.length},${lines.at(-1).length + 1} TS${code}`;
    });
  }
  return { files, expected };
}

/** The errors in tsc's output, in the same form. */
function errorsIn(output) {
  const errors = {};
  for (const line of output.split('\n').filter((each) => /^\S/.test(each))) {
    const [, file = '', place, code] = /^(.+?)\((\d+,\d+)\): error (TS\d+)/.exec(line) ?? [];
    (errors[file] ??= []).push(file ? `${place} ${code}` : line);
  }
  return errors;
}

const FORMS = {
  ...Object.fromEntries(
    Object.entries(TYPESCRIPT).map(([name, text]) => [`${name}.ts`, PRELUDE + text]),
  ),
  ...OTHERS,
  'shared.ts': SHARED,
};

module.exports = { FORMS, PRELUDE, SHARED, STRICTEST, errorsIn, unmark };
