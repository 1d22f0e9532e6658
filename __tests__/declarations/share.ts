import inject from 'inject.macro';
import {
  compose,
  provide,
  type AsyncWrapper,
  type NeedsOf,
  type Run,
  type Wrapper,
} from 'inject.macro/runtime';
import { share, type AsyncSharedWrapper } from 'inject.macro/share';
import { override } from 'inject.macro/testing';
import { typeOf } from './expect-type.js';
import { db, withTransaction, type Database, type Transaction } from './share-alone.js';

declare const isAsync: <W>(wrapper: W) => '~async' extends keyof W ? true : false;
declare const tx: Transaction;

const withPool = provide(() => ({ tx: db, replica: true }));
const withId: Wrapper<{ id: number }> = (run) => run({ id: 1 });
export const provided = share(
  provide(async function* () {
    yield { tx };
  }),
);
export const composed = share(compose(withId, withPool));
export const annotated = share(withId);
export const generic = share(<Result>(run: Run<{ n: 1 }, Result>) => run({ n: 1 }));
export const typed = share((run: Run<{ n: 1 }, Promise<void>>) => run({ n: 1 }));
export const inPlace = share((run, call) => run({ label: call.name }));
export const stated: AsyncSharedWrapper<{ tx: Transaction }> = share((run) =>
  db.transaction((tx) => run({ tx })),
);
export const asPlain: AsyncWrapper<{ tx: Transaction }> = withTransaction;
export const sharing = <Scope>(wrapper: Wrapper<Scope>) => share(wrapper);
export const sharingAny = <W extends Wrapper<object>>(wrapper: W) => share(wrapper);
export const reading = withTransaction.or(withPool);

export async function names() {
  typeOf(inject.around(withTransaction).tx).is<Transaction>(true);
  typeOf(inject.around(withTransaction.fresh).tx).is<Transaction>(true);
  typeOf(inject.around(withTransaction.required).tx).is<Transaction>(true);
  typeOf(inject.around(reading).tx).is<Transaction | Database>(true);
  typeOf(inject.around(annotated.or((run) => run({ id: 'none' as string }))).id).is<
    number | string
  >(true);
  typeOf(inject.around(provided).tx).is<Transaction>(true);
  typeOf(inject.around(composed).replica).is<boolean>(true);
  typeOf(inject.around(sharing(withId)).id).is<number>(true);
  typeOf(inject.around(generic).n).is<1>(true);
  typeOf(inject.around(typed).n).is<1>(true);
  typeOf(inject.around(inPlace).label).is<string>(true);
  // @ts-expect-error The wrapper supplies no such name.
  inject.around(withTransaction).xt;
  // @ts-expect-error A call that joins has no such name.
  inject.around(reading).replica;
  // @ts-expect-error The wrapper supplies nothing.
  inject.around(share((run) => run())).tx;

  const all = inject.around(
    compose(
      annotated.fresh,
      withTransaction.required,
      provide(({ scope }) => ({ rows: scope.tx.query(scope.id) })),
    ),
  );
  typeOf(all.rows).is<string[]>(true);
  typeOf(inject.around(compose(withId, reading)).tx).is<Transaction | Database>(true);
  const saved = inject.around(
    compose(withTransaction, (run, { scope: { tx } }) => tx.transaction(() => run())),
  );
  typeOf(saved.tx).is<Transaction>(true);
}

typeOf(isAsync(withTransaction)).is<true>(true);
typeOf(isAsync(withTransaction.fresh)).is<true>(true);
typeOf(isAsync(provided)).is<true>(true);
typeOf(isAsync(withTransaction.or(provided))).is<true>(true);
typeOf(isAsync(compose(withId, withTransaction))).is<true>(true);
typeOf(isAsync(withTransaction.required)).is<false>(true);
typeOf(isAsync(compose(withId, withTransaction.required))).is<false>(true);
typeOf(isAsync(reading)).is<false>(true);
typeOf(isAsync(inPlace)).is<false>(true);
typeOf(isAsync(composed.fresh)).is<false>(true);

export const ofBoth = share(
  compose(withPool, (run, { scope }) => scope.tx.transaction((tx) => run({ tx }))),
);
typeOf(inject.around(ofBoth).tx).is<Transaction>(true);

declare const untyped: any;
export const ofAny = share(untyped);
typeOf(inject.around(ofAny).whatever).is<any>(true);
typeOf(isAsync(ofAny)).is<false>(true);
typeOf(isAsync(annotated.or(untyped))).is<false>(true);

declare const needs: NeedsOf<typeof withTransaction | typeof inPlace | typeof composed>;
typeOf(needs).is<never>(true);

override.wrapper(withTransaction, (run) => run({ tx }));
override.wrapper(withTransaction, provided.required);
override.wrapper(withTransaction.fresh, provided);
override.wrapper(reading, (run) => run({ tx }));
// @ts-expect-error The fake lacks a name.
override.wrapper(withTransaction, annotated);
// @ts-expect-error A wrapper is a function.
share({ tx });
// @ts-expect-error So is the other one.
withTransaction.or({ tx: db });
