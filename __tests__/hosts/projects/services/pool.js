import pg from 'pg';

export const pool = new pg.Pool({
  connectionString: process.env.DATABASE_URL,
  max: 2,
  allowExitOnIdle: true,
});

// A killed connection fails its queries. It also emits an error, which would end the process.
pool.on('error', () => {});
pool.on('connect', (client) => client.on('error', () => {}));

let taken = 0;
pool.on('acquire', () => taken++);

export const usage = () => ({
  taken,
  inUse: pool.totalCount - pool.idleCount,
  waiting: pool.waitingCount,
});

/** Keeps both connections, so that all requests overlap. Returns a function that gives them back. */
export async function holdPool() {
  const clients = [await pool.connect(), await pool.connect()];
  taken = 0;
  return () => clients.forEach((client) => client.release());
}
