import inject from 'inject.macro';
import {
  compose,
  provide,
  type Call,
  type NeedsOf,
  type SetupContext,
  type Wrapper,
} from 'inject.macro/runtime';
import { context, share, type ContextWrapper } from 'inject.macro/share';
import { override } from 'inject.macro/testing';
import { typeOf } from './expect-type.js';
import {
  db,
  withAuthor,
  withRetry,
  withSavepoint,
  withSession,
  withTransaction,
  withUser,
  type Database,
  type Transaction,
} from './share-alone.js';

declare const isAsync: <W>(wrapper: W) => '~async' extends keyof W ? true : false;
declare const tx: Transaction;

const withId = share((run) => run({ id: 1, label: 'one' }));
export const stated: ContextWrapper<{ user: string }> = withUser;
export const asPlain: Wrapper<{ user: string }> = withUser;

export async function contexts() {
  typeOf(inject.around(withUser).user).is<string>(true);
  typeOf(inject.around(withUser.required).user).is<string>(true);
  typeOf(inject.around(withAuthor).user).is<string | null>(true);
  typeOf(inject.around(withSession).session).is<string[]>(true);
  typeOf(inject.around(context(provide(() => ({ id: 1 }))).required).id).is<number>(true);
  typeOf(inject.around(compose(withUser.required, withSavepoint)).user).is<string>(true);
  typeOf(withUser.outside(() => 1)).is<number>(true);
  // @ts-expect-error The context has no such name.
  inject.around(withUser.required).users;
  // @ts-expect-error A context has nothing to undo.
  withUser.nested;
}

export async function variants() {
  typeOf(inject.around(withSavepoint).tx).is<Transaction>(true);
  typeOf(inject.around(withRetry).tx).is<Transaction>(true);
  typeOf(await withTransaction.outside(async () => 'text')).is<string>(true);
  withTransaction.after(async () => 'anything');
}

export const parts = [
  withTransaction.nested((run, { scope }) => (typeOf(scope.tx).is<Transaction>(true), run())),
  withTransaction.nested(
    provide(async function* ({ scope }) {
      typeOf(scope.tx).is<Transaction>(true);
      yield {};
    }),
  ),
  withTransaction.nested(
    provide(function* () {
      yield;
    }),
  ),
  withTransaction.nested(async (run, { scope }) => {
    try {
      return await run({});
    } finally {
      scope.tx.query(1);
    }
  }),
];
withId.nested((run) => run({ id: 2 }));
// @ts-expect-error The callees count on a transaction.
withTransaction.nested((run) => run({ tx: 'savepoint' }));
// @ts-expect-error So they do with a set-up.
withTransaction.nested(provide(() => ({ tx: 'savepoint' })));
// @ts-expect-error The scope has no such name.
withTransaction.nested((run, { scope }) => run(scope.xt));

const retrying = async <Result>(run: () => Result) => run();
export const starts = [
  withTransaction.using((run, call) => run({ tx: call.parameters.tx })),
  withTransaction.using(provide(() => ({ tx, more: 1 }))),
  withTransaction.using(compose(retrying, (run) => db.transaction((tx) => run({ tx })))),
];
// @ts-expect-error The callees count on both names.
withId.using((run) => run({ id: 2 }));
// @ts-expect-error So they do with a set-up.
withId.using(provide(() => ({ id: 2 })));

typeOf(isAsync(withSession)).is<true>(true);
typeOf(isAsync(withSavepoint)).is<true>(true);
typeOf(isAsync(withRetry)).is<true>(true);
typeOf(isAsync(withTransaction.nested((run) => run()))).is<true>(true);
typeOf(isAsync(withId.nested(async (run) => run()))).is<true>(true);
typeOf(isAsync(withUser)).is<false>(true);
typeOf(isAsync(withSession.required)).is<false>(true);
typeOf(isAsync(withId.nested((run) => run()))).is<false>(true);
typeOf(isAsync(withTransaction.using((run) => run({ tx })))).is<false>(true);

const fromScope = provide(({ scope }: SetupContext<[], unknown, { tx: Transaction }>) => scope);
const partly = withTransaction.nested(fromScope);
declare const needs: NeedsOf<typeof withSavepoint | typeof withRetry | typeof withUser>;
typeOf(needs).is<never>(true);
typeOf(null as unknown as NeedsOf<typeof partly>).is<{ args: [] }>(true);

type OfRepository = Call<unknown[], { db: Database }>;
export const withOwn = share(
  (run, call: OfRepository) => call.this.db.transaction((tx) => run({ tx })),
  {
    key: (call) => (typeOf(call.this.db).is<Database>(true), call.this.db),
    commitOn: (error) => error?.digest?.startsWith('redirect'),
  },
);
export const withOwnSetUp = share(
  provide((call: SetupContext<unknown[], { db: Database }>) => ({ pool: call.this.db })),
  { key: (call) => call.this.db },
);
export const withOwnName = context((run, call: Call<unknown[], Repository>) =>
  run({ label: call.this.label }),
);
export const withOwnPart = withOwn.nested((run, { scope }) =>
  scope.tx.transaction((tx) => run({ tx })),
);
export const withOwnStart = withOwn.using((run, call: OfRepository) =>
  call.this.db.transaction((tx) => run({ tx })),
);

export class Repository {
  label = 'rows';
  constructor(readonly db: Database) {}

  async save() {
    typeOf(inject.around(withOwn).tx).is<Transaction>(true);
    typeOf(inject.around(withOwnPart).tx).is<Transaction>(true);
    typeOf(inject.around(withOwnStart).tx).is<Transaction>(true);
    typeOf(inject.around(withOwnSetUp).pool).is<Database>(true);
    typeOf(inject.around(withOwnName).label).is<string>(true);
  }
}

// @ts-expect-error The receiver has no such field.
share((run, call: OfRepository) => run(call.this), { key: (call) => call.this.pool });
share((run, call: Call<[string]>) => run(), {
  key: (call) => typeOf(call.args[0]).is<string>(true),
});
// @ts-expect-error There is no such option.
share(withId, { keys: () => 1 });
// @ts-expect-error A promise is no answer.
share(withId, { commitOn: async () => true });

override.wrapper(withUser, (run) => run({ user: 'ada' }));
override.wrapper(withSavepoint, (run) => run({ tx }));
// @ts-expect-error The fake lacks a name.
override.wrapper(withUser, (run) => run({}));
