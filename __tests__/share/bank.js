// Random requests to a bank whose databases have real savepoints: one line of rows, which a rollback
// cuts. A run notes what each call did and was told, from which `bank.test.js` works out what must hold.
const fc = require('fast-check');
const { compose } = require('inject.macro/runtime');
const { context, share } = require('inject.macro/share');
const { Timeline, weighted } = require('./programs.js');
const { compiled, createQueue } = require('./support.js');

/** Parts of two databases that nest in both orders would wait for each other, as any two locks do. */
const onOneDatabase = (node) => (node.mode === 'nested' ? { ...node, db: 'a' } : node);

function callOf(depth) {
  const step = fc.record({
    way: weighted({ inTurn: 2, together: 3, dropped: 1 }),
    calls: depth > 0 ? fc.array(callOf(depth - 1), { maxLength: 3 }) : fc.constant([]),
    catches: weighted({ yes: 3, no: 1 }),
  });
  return fc
    .record({
      mode: weighted({ shared: 5, nested: 7, fresh: 1, using: 1, outside: 1 }),
      db: weighted({ a: 3, b: 1 }),
      steps: fc.array(step, { maxLength: 2 }),
      body: weighted({ succeeds: 10, fails: 3, redirects: 1 }),
      commit: weighted({ succeeds: 12, fails: 1 }),
      // Only a call with no callees is queued, since one that waited behind its own caller would hang.
      queue: weighted({ none: 3, before: 1, after: 1 }),
      job: weighted({ none: 1, succeeds: 2, fails: 1 }),
    })
    .map(onOneDatabase);
}

exports.requests = fc.array(callOf(3), { minLength: 1, maxLength: 3 });

const perform = compiled(
  {},
  `return async function perform(bank, call) {
    const { tx } = inject.around(call.wrapper);
    const { user } = inject.around(bank.withUser.required);
    await bank.work(call, tx, user);
  };`,
);

class Bank {
  timeline = new Timeline();
  calls = [];
  committed = [];
  jobs = [];
  tick = 0;
  queues = { before: createQueue(), after: createQueue() };

  withUser = context((run, call) => run({ user: call.args[0] }));
  withTx = share((run, { parameters }) => this.transaction(run, parameters.call), {
    key: ({ parameters }) => parameters.call.node.db,
    commitOn: (error) => error.message === 'redirects',
  });
  wrappers = {
    shared: this.withTx,
    outside: this.withTx,
    fresh: this.withTx.fresh,
    nested: this.withTx.nested((run, call) => this.savepoint(run, call)),
    using: this.withTx.using((run, { parameters }) => this.transaction(run, parameters.call)),
  };

  sleep(key) {
    return new Promise((resolve) => this.timeline.after(key, false, resolve));
  }

  async transaction(run, call) {
    const tx = { rows: [], owner: call };
    await this.sleep(`${call.id} begin`);
    try {
      await run({ tx });
    } finally {
      await this.sleep(`${call.id} end`);
    }
    if (call.node.commit === 'fails') throw new Error('commit');
    this.committed.push(...tx.rows);
    call.committedAt = ++this.tick;
  }

  async savepoint(run, { parameters: { call }, scope }) {
    const { rows } = scope.tx;
    const mark = rows.length;
    call.startedAt = ++this.tick;
    await this.sleep(`${call.id} begin`);
    try {
      await run({ tx: { rows, owner: call } });
      if (call.node.commit === 'fails') throw new Error('commit');
    } catch (error) {
      await this.sleep(`${call.id} end`);
      rows.splice(mark);
      throw error;
    }
  }

  async call(node, id, caller, user) {
    const call = { node, id, caller, user, rows: [], wrapper: this.wrappers[node.mode] };
    if (node.queue !== 'none' && node.steps.every(({ calls }) => calls.length === 0)) {
      // A part that held the queue while it waited for its turn could hang too.
      const place = node.mode === 'nested' ? 'after' : node.queue;
      const both = [(run) => this.queues[place](run), call.wrapper];
      call.wrapper = compose(...(place === 'before' ? both : both.reverse()));
    }
    this.calls.push(call);
    call.calledAt = ++this.tick;
    const start = () => perform(this, call);
    try {
      await (node.mode === 'outside' ? this.withTx.outside(start) : start());
      call.told = 'succeeds';
    } catch (error) {
      call.told = error.message;
      throw error;
    } finally {
      call.endedAt = ++this.tick;
    }
  }

  async work(call, tx, user) {
    const { node, id } = call;
    Object.assign(call, {
      owner: tx.owner,
      seenUser: user,
      startedAt: call.startedAt ?? ++this.tick,
    });
    const write = () => call.rows.push(tx.rows[tx.rows.push(`${id}#${call.rows.length}`) - 1]);
    write();
    if (node.job !== 'none') {
      call.jobAt = ++this.tick;
      this.withTx.after(async () => {
        const job = { call, startedAt: ++this.tick };
        this.jobs.push(job);
        await this.sleep(`${id} job`);
        job.endedAt = ++this.tick;
        if (node.job === 'fails') throw new Error(`job ${id}`);
      });
    }
    try {
      for (const [index, step] of node.steps.entries()) {
        await this.step(call, step, `${id}.${index}`);
        await this.sleep(`${id}.${index}`);
        // A caller that writes while its own part is at work is the one thing that cannot be seen.
        if (!this.calls.some((each) => each.id.startsWith(`${id}.`) && !each.told)) write();
      }
      await this.sleep(`${id} last`);
      if (node.body !== 'succeeds') throw new Error(node.body);
      call.body = 'succeeds';
    } catch (error) {
      call.body = error.message;
      throw error;
    }
  }

  async step(caller, { way, calls, catches }, id) {
    const start = (node, index) =>
      this.call(node, `${id}.${index}`, caller, caller.user).catch((error) => {
        if (catches === 'no' && way !== 'dropped') throw error;
      });
    if (way === 'dropped') calls.forEach(start);
    else if (way === 'together') await Promise.all(calls.map(start));
    else for (const [index, node] of calls.entries()) await start(node, index);
  }
}

const asUser = compiled(
  {},
  `return (withUser) => inject.around(withUser, [], (user, action) => action());`,
);

exports.runBank = async (requests) => {
  const bank = new Bank();
  for (const [index, node] of requests.entries()) {
    const user = `user ${index}`;
    asUser(bank.withUser)(user, () => bank.call(node, `${index}`, undefined, user).catch(() => {}));
  }
  do await new Promise(setImmediate);
  while (bank.timeline.advance());
  return bank;
};
