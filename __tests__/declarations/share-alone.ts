// A declaration file can name what `share` and `context` make, in a file that imports nothing else.
import { context, share } from 'inject.macro/share';

export interface Database {
  query(id: number): string[];
  transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result>;
}
export interface Transaction extends Database {
  rollback(): never;
}
export declare const db: Database;

export const withTransaction = share((run) => db.transaction((tx) => run({ tx })));
export const { fresh, required } = withTransaction;
export const reading = withTransaction.or((run) => run({ tx: db }));
export const withSavepoint = withTransaction.nested((run, { scope }) =>
  scope.tx.transaction((tx) => run({ tx })),
);
export const withRetry = withTransaction.using((run) => db.transaction((tx) => run({ tx })));
export const { after, outside } = withTransaction;

export const withUser = context((run, call) => run({ user: call.name }));
export const withSession = context(async (run) => run({ session: await db.query(1) }));
export const withAuthor = withUser.or((run) => run({ user: null }));
