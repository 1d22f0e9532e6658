// What a handler can ask for. Each wrapper finds the names of those before it in `scope`.
import { randomUUID } from 'node:crypto';
import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { compose, provide, type SetupContext } from 'inject.macro/runtime';
import { database, type Database } from './database.ts';

type Handling<Given = unknown> = SetupContext<[c: Context], unknown, Given>;

export const output = { write: (entry: object) => console.log(JSON.stringify(entry)) };

/** All that the service shares. A test replaces any of it with `override.value`. */
const withServices = provide(() => ({ database, output }));

const withLogger = provide(function* ({
  name,
  args: [c],
  scope,
}: Handling<{ output: typeof output }>) {
  const request = c.req.header('x-request-id') ?? randomUUID();
  const log = (message: string) => scope.output.write({ request, handler: name, message });
  try {
    yield { request, log };
    log('done');
  } catch (error) {
    log(`failed: ${(error as Error).message}`);
    throw error;
  }
});

/** Trusts the header, as a service may behind a proxy that signs users in. */
export const withUser = provide(async ({ args: [c], scope }: Handling<{ database: Database }>) => {
  const name = c.req.header('x-user') ?? '';
  const [user] = await scope.database.readers.use((db) =>
    db.query<{ name: string }>('SELECT name FROM accounts WHERE name = ?', name),
  );
  if (!user) throw new HTTPException(401, { message: 'Unknown user' });
  return { user: user.name };
});

export const withRequest = compose(withServices, withLogger, withUser);

export const withReader = compose(
  withServices,
  provide(async ({ scope: { database }, defer }) => {
    const db = await database.readers.acquire();
    defer(() => database.readers.release(db));
    return { db };
  }),
);

export const withTransaction = compose(
  withServices,
  provide(async function* ({ scope: { database }, defer }) {
    const tx = await database.writer.acquire();
    defer(() => database.writer.release(tx));
    await tx.query('BEGIN IMMEDIATE');
    try {
      yield { tx };
      await tx.query('COMMIT');
    } catch (error) {
      await tx.query('ROLLBACK');
      throw error;
    }
  }),
);
