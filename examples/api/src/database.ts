// SQLite behind two pools, since it allows many readers but one writer. No macro is needed here.
import { setImmediate } from 'node:timers/promises';
import { createPool } from 'generic-pool';
import Sqlite from 'libsql';

const SCHEMA = `
  PRAGMA journal_mode = WAL;
  CREATE TABLE IF NOT EXISTS accounts (name TEXT PRIMARY KEY, balance INTEGER NOT NULL);
  CREATE TABLE IF NOT EXISTS transfers (request TEXT, payer TEXT, payee TEXT, amount INTEGER);
  INSERT OR IGNORE INTO accounts VALUES ('ada', 100), ('bob', 100), ('cy', 100);`;

export interface Connection {
  query<Row>(sql: string, ...values: (string | number)[]): Promise<Row[]>;
  close(): void;
}

/** Opens nothing until a connection is asked for. */
export function createDatabase(file: string) {
  let isReady = false;

  async function connect(): Promise<Connection> {
    const sqlite = new Sqlite(file);
    if (!isReady) sqlite.exec(SCHEMA);
    isReady = true;
    sqlite.exec('PRAGMA synchronous = NORMAL');
    return {
      async query<Row>(sql: string, ...values: (string | number)[]) {
        // SQLite is synchronous. This lets other requests in between two statements.
        await setImmediate();
        return sqlite.prepare(sql).all(values) as Row[];
      },
      close: () => void sqlite.close(),
    };
  }

  const factory = { create: connect, destroy: async (each: Connection) => each.close() };
  const [readers, writer] = [4, 1].map((max) => createPool(factory, { max }));
  return {
    readers,
    writer,
    inUse: () => readers.borrowed + writer.borrowed,
    async close() {
      for (const pool of [readers, writer]) await pool.drain().then(() => pool.clear());
    },
  };
}

export type Database = ReturnType<typeof createDatabase>;

export const database = createDatabase(process.env.DATABASE ?? 'bank.db');
