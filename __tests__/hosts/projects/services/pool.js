// Cuts the manual's pool down to two connections, and counts their use.
import { pool } from './manual/pool.js';

pool.options.max = 2;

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
