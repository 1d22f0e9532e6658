// A declaration file can name what `share` makes, in a file that imports nothing else.
import { share } from 'inject.macro/share';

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
