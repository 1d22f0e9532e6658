// What `share` promises, as a simulation that uses neither promises nor the package. Each call is a
// task that is handed its caller's sessions, and a task waits by yielding a condition.
const { Timeline, isAsync, isGenerator, isSlow, labels } = require('./programs.js');

/** Thrown through a generator's layers when it is closed, by its consumer or by `refuser`. */
class Closed {
  constructor(refuser) {
    this.refuser = refuser;
  }
}

class Model {
  timeline = new Timeline();
  waiting = new Set();

  constructor(program) {
    this.program = program;
  }

  run() {
    this.program.roots.forEach((node, index) => this.later(node, `${index}`, {}));
    while (this.timeline.advance()) {
      for (let task; (task = [...this.waiting].find(({ isReady }) => isReady()));) {
        this.resume(task);
      }
    }
    return this.timeline.events();
  }

  /** Runs a task until it first waits. */
  start(steps) {
    const task = { steps, isDone: false, hasFailed: false };
    this.resume(task);
    return task;
  }

  resume(task) {
    this.waiting.delete(task);
    try {
      const { done, value } = task.steps.next();
      if (done) task.isDone = true;
      else this.waiting.add(Object.assign(task, { isReady: value }));
    } catch (error) {
      if (typeof error !== 'string') throw error;
      task.isDone = task.hasFailed = true;
    }
  }

  *sleep(key, isLong) {
    let isOver = false;
    this.timeline.after(key, isLong, () => (isOver = true));
    yield () => isOver;
  }

  *pause(node, key) {
    if (isAsync(node)) yield* this.sleep(key);
  }

  later(node, path, sessions) {
    const model = this;
    this.start(
      (function* () {
        yield* model.sleep(`${path} timer`, node.isLate);
        yield* model.call(node, path, sessions);
      })(),
    );
  }

  /** `sessions` has the session of each shared wrapper that the caller is in. */
  *call(node, path, sessions) {
    const call = { node, path, joined: [], rows: 0 };
    try {
      if (isGenerator(node) && isSlow(node)) yield* this.sleep(`${path} read`);
      yield* this.layers(call, 0, sessions, {});
      this.timeline.log(`${path} returns ${path}`);
    } catch (error) {
      if (error instanceof Closed) return this.timeline.log(`${path} is closed`);
      this.timeline.log(`${path} throws ${error}`);
      throw error;
    }
  }

  *layers(call, index, sessions, names) {
    const layer = call.node.layers[index];
    if (!layer) return yield* this.body(call, sessions, names);
    const inside = (more, within = sessions) =>
      this.layers(call, index + 1, within, { ...names, ...more });
    if (layer.mode === 'unshared') return yield* inside({ own: call.path });

    const { name, mode } = layer;
    const found = mode === 'fresh' ? undefined : sessions[name];
    if (
      mode === 'or' &&
      (!found || (!found.isOpen && !found.hasFailed && found.kind !== 'plain'))
    ) {
      return yield* inside({ [name]: 'pool' });
    }
    if (found) return yield* this.join(call, found, inside);
    if (mode === 'required') throw labels.required(call.node.kind);
    yield* this.own(call, name, names, (session) =>
      inside(session.names, { ...sessions, [name]: session }),
    );
  }

  *join(call, session, inside) {
    if (!session.isOpen) throw labels.late(call.node.kind);
    const joining = { session };
    call.joined.push(joining);
    if (isAsync(call.node)) session.workers.add(joining);
    let hasFailed = false;
    try {
      yield* inside(session.names);
      if (!session.isOpen) throw labels.lost(session.kind);
    } catch (error) {
      hasFailed = !(error instanceof Closed);
      throw error.refuser === joining ? labels.late(call.node.kind) : error;
    } finally {
      call.joined.pop();
      // Even a promise that fails at once settles only after the code that is running.
      if (isAsync(call.node)) yield () => true;
      session.workers.delete(joining);
      session.isDoomed ||= hasFailed;
    }
  }

  *own(call, name, given, inside) {
    const style = this.program.styles[name];
    const sessions = [];
    const attempt = () => this.transaction(call, name, given, sessions, inside);
    try {
      try {
        yield* attempt();
      } catch (error) {
        if (style !== 'retrying' || !labels.isPlanned(error)) throw error;
        if (call.rows === 0) return yield* attempt();
        // The reader has had a row, so the second try gets no body.
        const repeated = labels.repeated(call.node.kind);
        try {
          yield* this.transaction(call, name, given, sessions, () => {
            throw repeated;
          });
        } catch {
          throw sessions[0].hasFailed ? error : repeated;
        }
      }
    } catch (error) {
      for (const session of sessions) session.hasFailed = true;
      throw error;
    } finally {
      if (style === 'composed') this.timeline.log(`${call.path} releases ${name}`);
    }
  }

  *transaction({ node, path }, name, given, sessions, inside) {
    const id = this.timeline.unique(`${path}${name}`);
    this.timeline.log(`${id} begins, given ${labels.scope(given)}`);
    yield* this.pause(node, `${id} begin`);
    const names = { [name]: id };
    if (this.program.styles[name] === 'composed') names[`${name}Connection`] = path;
    const session = { names, kind: node.kind, workers: new Set(), isOpen: true, hasFailed: false };
    sessions.push(session);

    let error;
    try {
      yield* inside(session);
    } catch (thrown) {
      error = thrown;
    }
    if (session.workers.size > 0 && isAsync(node)) yield () => session.workers.size === 0;
    if (session.isDoomed) error ??= labels.caught(node.kind);
    if (session.workers.size > 0) error ??= labels.early(node.kind);
    Object.assign(session, { isOpen: false, hasFailed: !!error });

    const seen = error instanceof Closed ? labels.closed(node.kind) : error;
    this.timeline.log(error ? `${id} rolls back for ${seen}` : `${id} commits ${path}`);
    yield* this.pause(node, `${id} end`);
    if (error) throw error;
    if (this.timeline.fails(node.commit, id)) throw labels.planned(id);
  }

  *body(call, sessions, names) {
    const { node } = call;
    const id = this.timeline.unique(call.path);
    this.timeline.log(`${id} sees ${labels.scope(names)}`);
    for (const [index, step] of node.steps.entries()) {
      yield* this.pause(node, `${id}.${index} before`);
      try {
        yield* this.step(node, step, `${id}.${index}`, sessions);
      } catch (error) {
        if (!step.catches) throw error;
      } finally {
        yield* this.pause(node, `${id}.${index} after`);
      }
      if (isGenerator(node)) yield* this.row(call, `${id}.${index}`);
    }
    yield* this.pause(node, `${id} last`);
    if (this.timeline.fails(node.body, id)) throw labels.planned(id);
  }

  *step(caller, { way, calls }, id, sessions) {
    const tasks = [];
    for (const [index, node] of calls.entries()) {
      const path = `${id}.${index}`;
      const canWait = isAsync(caller) || !isSlow(node);
      if (way === 'timer') this.later(node, path, sessions);
      else if (way === 'all' && isAsync(caller)) {
        tasks.push(this.start(this.call(node, path, sessions)));
      } else if (way === 'dropped' || !canWait) this.start(this.call(node, path, sessions));
      else {
        yield* this.call(node, path, sessions);
        yield* this.pause(caller, `${path} next`);
      }
    }
    if (tasks.length === 0) return;
    const hasFailed = () => tasks.some((task) => task.hasFailed);
    yield () => hasFailed() || tasks.every((task) => task.isDone);
    if (hasFailed()) throw labels.planned(id);
  }

  /** A generator that is paused keeps no scope open, and cannot go on in one that has ended. */
  *row(call, row) {
    const { node, path, joined } = call;
    this.timeline.log(`${path} yields ${row}`);
    for (const joining of joined) joining.session.workers.delete(joining);
    if (isSlow(node)) yield* this.sleep(`${row} read`);
    if (isAsync(node)) for (const joining of joined) joining.session.workers.add(joining);
    if (++call.rows === node.closesAfter) throw new Closed();
    const refuser = joined.find(({ session }) => !session.isOpen);
    if (refuser) throw new Closed(refuser);
  }
}

/** All that happens in a program, with the time of each. */
exports.predict = (program) => new Model(program).run();
