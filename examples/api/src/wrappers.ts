// What a function in any layer can ask for. Each wrapper finds the names of those before it in `scope`.
import { randomUUID } from 'node:crypto';
import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { compose, provide, type SetupContext } from 'inject.macro/runtime';
import { context, share } from 'inject.macro/share';
import { database, type Database } from './database.ts';

type Handling<Given = unknown> = SetupContext<[c: Context], unknown, Given>;

export const output = { write: (entry: object) => console.log(JSON.stringify(entry)) };

/** What lasts as long as the process. A test replaces any of it with `override.value`. */
const withResources = provide(() => ({ database, output }));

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

/** A route sets these values. All that it starts can read them with `withRequest.required`. */
export const withRequest = context(compose(withResources, withLogger, withUser));

/** The first call to ask opens a transaction, and all that it calls commits or fails with it. */
export const withTransaction = share(
  compose(
    withResources,
    provide(async function* ({ scope: { database }, defer }) {
      const db = await database.writer.acquire();
      defer(() => database.writer.release(db));
      await db.query('BEGIN IMMEDIATE');
      try {
        yield { db };
        await db.query('COMMIT');
      } catch (error) {
        await db.query('ROLLBACK');
        throw error;
      }
    }),
  ),
);

/** Reads in the open transaction, and so sees its writes. Where there is none, takes a reader. */
export const withReader = withTransaction.or(
  compose(
    withResources,
    provide(async ({ scope: { database }, defer }) => {
      const db = await database.readers.acquire();
      defer(() => database.readers.release(db));
      return { db };
    }),
  ),
);
