// What a wrapper needs is the checker's business. Stock tsc lets any wrapper stand for another.
import inject from 'inject.macro';
import {
  compose,
  provide,
  type Call,
  type Run,
  type SetupContext,
  type Wrapper,
} from 'inject.macro/runtime';
import { typeOf } from './expect-type.js';

type Reads<Given> = SetupContext<unknown[], unknown, Given>;
const withDb = provide(() => ({ db: new Map<string, number>() }));
export const withSize = provide(({ scope }: Reads<{ db: Map<string, number> }>) => ({
  size: scope.db.size,
}));
export const byName = provide(({ args }: SetupContext<[name: string]>) => ({ key: `${args[0]}` }));
export const byId = provide(({ args }: SetupContext<[id: number]>) => ({ key: `${args[0]}` }));

export const misordered = compose(withSize, withDb, byName);
typeOf(inject.around(misordered).size).is<number>(true);
export const swapped: typeof byName = byId;
export const plain: Wrapper<{ size: number }, Record<string, unknown>> = misordered;
const call: Call = { name: 'find', args: [], this: undefined };
typeOf(misordered(({ key }) => key, call)).is<string>(true);
inject.around(byName, (id: number) => id);

// A declaration file can name what generic helpers make.
export const after = <Scope extends object>(first: Wrapper<Scope>) => compose(first, withSize);
export const before = <Scope extends object>(last: Wrapper<Scope>) => compose(withDb, last);
export const holding = <Value>(value: Value) =>
  compose(
    provide(() => ({ value })),
    (run, { scope }) => run({ again: scope.value }),
    withSize,
  );
export const reading = <Given>(read: (scope: Given) => number) =>
  compose(
    withDb,
    provide(({ scope }: Reads<Given>) => ({ n: read(scope) })),
  );
export const taking = <Args extends unknown[]>(read: (args: Args) => number) =>
  compose(
    withDb,
    provide(({ args }: SetupContext<Args>) => ({ n: read(args) })),
  );
export const typed = <Args extends unknown[]>(
  wrapper: (run: Run<{ n: 1 }>, call: Call<Args>) => unknown,
) => compose(wrapper);
// Spelled out, the type of this one is too long for a declaration file.
export const long = <Scope extends { db: Map<string, number> }>(first: Wrapper<Scope>) =>
  compose(first, byName, byId, byName, withSize, withSize);
typeOf(inject.around(long(withDb)).key).is<string>(true);
typeOf(inject.around(after(withDb)).size).is<number>(true);
typeOf(inject.around(holding('text' as string)).again).is<string>(true);
