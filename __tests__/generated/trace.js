// The `$` of a generated program: it supplies values, exercises functions and records what happens.
const { oracle } = require('./oracle.js');
const { show, tagOf, trace, value, values, watched } = require('./values.js');
const { wrapperMaker } = require('./wrappers.js');

/** The calls that one program may make, which ends any recursion. */
const FUEL = 120;
const OUT_OF_FUEL = new RangeError('Out of fuel.');

const isClass = (value) => Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;

class Base {
  static toString() {
    return '7';
  }

  get inherited() {
    return 'inherited';
  }
}

function createHarness(program, tasks, runtime, now) {
  const { names, countsReads } = program;
  let fuel = FUEL;
  const log = (value) => (trace.push(show(value)), value);
  const fail = (error) => trace.push(`threw ${error?.name}`);
  const tick = () => {
    if (--fuel < 0) throw OUT_OF_FUEL;
    return fuel;
  };
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      return void fail(error);
    }
  };
  // Compilers may differ in how many microtasks they take. So only one paused function resumes at
  // a time, and a promise's result goes where the promise was made.
  const pause = (value) => new Promise((resolve) => tasks.push(() => resolve(show(value))));
  const watch = (start) => {
    const slot = trace.push('pending') - 1;
    start().then(
      (value) => (trace[slot] = `resolved ${show(value)}`),
      (error) => (trace[slot] = `rejected ${error?.name}`),
    );
  };
  const settle = (result) => {
    if (tagOf(result) === 'Promise') {
      watch(() => result);
    } else if (tagOf(result) === 'AsyncGenerator') {
      for (const sent of [0, 1, 2]) tasks.push(() => watch(() => result.next(sent)));
    } else if (tagOf(result) === 'Generator') {
      const step = (sent) => attempt(() => log(result.next(sent)));
      step(0);
      for (const sent of [1, 2]) tasks.push(() => step(sent));
    } else {
      log(result);
    }
    return show(result);
  };

  const states = [watched(0, program), watched(1, program)];

  const call = (fn, receiver) => {
    attempt(() => settle(fn.call(receiver, value(`x${tick()}`), undefined, value('y'), 4)));
    attempt(() => settle(fn.call(receiver, undefined, value(`z${tick()}`))));
  };
  const useMembers = (receiver, holder) => {
    for (const key of ['m', 'n', 'private', ...names]) {
      const { get, set, value: held } = Object.getOwnPropertyDescriptor(holder, key) ?? {};
      const member = get ?? set ?? held;
      if (typeof member === 'function') call(log(member), receiver);
    }
  };
  const use = (target) => {
    log(target);
    if (typeof target !== 'function') {
      useMembers(target, Object(target));
    } else if (isClass(target)) {
      useMembers(target, target);
      for (const first of [value('x'), undefined]) {
        const instance = attempt(() => log(new target(first, tick())));
        for (const holder of instance ? [instance, target.prototype] : [])
          useMembers(instance, holder);
      }
    } else {
      call(target, { receiver: 1 });
    }
    return target;
  };

  const wrapper = wrapperMaker(runtime, { names, now, pause, settle, tick });
  const stream = () => {
    const items = [{ value: value('item') }, { done: true }];
    return { [Symbol.asyncIterator]: () => ({ next: () => pause().then(() => items.shift()) }) };
  };
  const key = (logged, name) => (log(logged), name);
  const state = (id) => states[id];
  const own = {
    fail,
    got: (result) => (countsReads ? log(result) : result),
    ignore() {},
    key,
    later: (get) => tasks.push(() => attempt(() => use(get()))),
    log,
    memo: log,
    pause,
    settle,
    show,
    state,
    stream,
    tick,
    use,
    useValue: log,
    value,
    values: (id) => values(id, names),
    wrapper,
  };
  return { ...oracle, ...own, Base, attempt };
}

/** Runs a program to its end, and returns all that it did. `runtime` is the real one or the oracle's. */
async function traceOf(start, program, runtime) {
  trace.length = 0;
  const tasks = [() => $.attempt(() => start($))];
  // Inside a task every event has its exact place. Among microtasks only the task is certain.
  let after;
  const $ = createHarness(program, tasks, runtime, () => after ?? `at ${trace.length}`);
  // The list grows while its tasks run.
  for (const [index, task] of tasks.entries()) {
    after = undefined;
    task();
    after = `after task ${index}`;
    await new Promise(setImmediate);
  }
  runtime.restore();
  return [...trace];
}

module.exports = { traceOf };
