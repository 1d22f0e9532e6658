// Sends transfers to a server of `projects/services`, and knows what each one must come to.
const http = require('node:http');
const { text } = require('node:stream/consumers');

const REQUESTS = 1000;
const OPENING_BALANCE = 1_000_000;

/** For each kind of order, what its client sees, and whether it `commits`. */
const KINDS = {
  plain: { sees: /^20\d done$/, commits: true },
  parallel: { sees: /^20\d done$/, commits: true },
  stream: { sees: /^20\d debited, done$/, commits: true },
  refused: { sees: /^500 Error: The transfer is refused/ },
  sibling: { sees: /^500 Error: The transfer is refused/ },
  overdrawn: { sees: /^500 [^]*violates check constraint "solvent"/ },
  left: { sees: /^left$/, commits: true },
  cancelled: { sees: /^left$/ },
  streamLeft: { sees: /^left$/ },
  streamLeftQueue: { sees: /^left$/ },
  killed: {
    sees: /^500 [^]*(terminating connection|Connection terminated|not queryable|ECONNRESET|EPIPE)/,
  },
};

const COMMON = Object.keys(KINDS).filter((kind) => kind !== 'killed');

/** Money goes from a low account to a high one, so that no two transactions lock each other out. */
const ORDERS = Array.from({ length: REQUESTS }, (_, id) => ({
  id,
  kind: id % 100 === 50 ? 'killed' : COMMON[id % COMMON.length],
  from: id % 5,
  to: 5 + (Math.floor(id / 5) % 5),
  amount: id + 1,
  // Some requests have no user, and must not get that of another.
  user: id % 7 ? `user ${id}` : undefined,
}));

/** Gives the status and the text of the answer, `left`, or the error. It never rejects. */
function send(url, { user, ...order }, quitters) {
  return new Promise((resolve) => {
    const route = order.kind.startsWith('stream') ? 'stream' : 'transfer';
    const headers = { 'content-type': 'application/json', ...(user && { 'x-user': user }) };
    const request = http.request(`${url}/${route}`, { method: 'POST', headers, agent: false });
    const fail = (error) => resolve(String(error));
    const leave = () => {
      resolve('left');
      request.destroy();
    };
    if (order.kind === 'streamLeftQueue') quitters.push(leave);
    request.on('error', fail).on('information', leave);
    request.on('response', (response) => {
      const { statusCode } = response;
      if (order.kind === 'streamLeft' && statusCode < 300) response.once('data', leave);
      else text(response).then((body) => resolve(`${statusCode} ${body}`), fail);
    });
    request.end(JSON.stringify(order));
  });
}

/**
 * Sends all orders at once. The result counts the answers as they come, and keeps the wrong ones.
 * Its `leaveQueue()` disconnects the clients that do not wait for their turn.
 */
function startLoad(url) {
  const quitters = [];
  const load = { answered: 0, wrong: [], leaveQueue: () => quitters.forEach((leave) => leave()) };
  for (const order of ORDERS) {
    send(url, order, quitters).then((seen) => {
      load.answered++;
      if (!KINDS[order.kind].sees.test(seen)) load.wrong.push({ ...order, seen });
    });
  }
  return load;
}

/** What the database must hold after the load: the balances, and each transfer as `id|author`. */
function expectedBooks() {
  const committed = ORDERS.filter(({ kind }) => KINDS[kind].commits);
  const balances = Array(10).fill(OPENING_BALANCE);
  for (const { from, to, amount } of committed) {
    balances[from] -= amount;
    balances[to] += amount;
  }
  return { balances, authors: committed.map(({ id, user = 'guest' }) => `${id}|${user}`) };
}

module.exports = { OPENING_BALANCE, REQUESTS, expectedBooks, startLoad };
