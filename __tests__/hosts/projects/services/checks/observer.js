// A connection of its own, in a thread. The caller blocks while it works, so a library cannot notice that
// its connection was ended before it next uses it.
import {
  isMainThread,
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  workerData,
} from 'node:worker_threads';

const OTHERS = `pg_stat_activity
  where datname = current_database() and backend_type = 'client backend' and pid <> pg_backend_pid()`;

export function startObserver() {
  const { port1, port2: port } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const options = { workerData: { port, answered }, transferList: [port], execArgv: [] };
  new Worker(new URL(import.meta.url), options).unref();

  /** Gives the first column of each row. */
  function query(text) {
    Atomics.store(answered, 0, 0);
    port1.postMessage(text);
    while (Atomics.load(answered, 0) === 0) {
      if (Atomics.wait(answered, 0, 0, 30_000) === 'timed-out')
        throw new Error(`No answer to: ${text}`);
    }
    const { rows, error } = receiveMessageOnPort(port1).message;
    if (error) throw error;
    return rows;
  }

  return {
    query,
    openTransactions: () => query(`select state from ${OTHERS} and xact_start is not null`),
    /** Ends the library's connections, and waits until they are gone. */
    disconnect() {
      const ended = query(`select pid, pg_terminate_backend(pid) from ${OTHERS}`);
      if (ended.length === 0) throw new Error('There was no connection to end.');
      while (query(`select pid from ${OTHERS} and pid in (${ended})`).length > 0);
    },
  };
}

if (!isMainThread) {
  const { port, answered } = workerData;
  const { Client } = await import('pg');
  const client = new Client(process.env.DATABASE_URL);
  await client.connect();
  port.on('message', async (text) => {
    const answer = await client.query({ text, rowMode: 'array' }).then(
      ({ rows = [] }) => ({ rows: rows.map(([first]) => first) }),
      (error) => ({ error }),
    );
    port.postMessage(answer);
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  });
}
