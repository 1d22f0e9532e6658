// The `$` of a generated program: it supplies values, exercises functions and records what happens.
const { NAMES } = require('./grammar/names.js');
const { oracle } = require('./oracle.js');

/** The calls that one program may make, which ends any recursion. */
const FUEL = 120;
const OUT_OF_FUEL = new RangeError('Out of fuel.');

const tagOf = (value) => value?.[Symbol.toStringTag] ?? '';
const isClass = (value) => Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;

/** Describes a value without running any of its code. */
function show(value, depth = 2) {
  if (typeof value === 'function') return `${tagOf(value)}<${value.name}/${value.length}>`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Object.hasOwn(value, 'isGlobal')) return 'global';
  if (depth === 0 || tagOf(value)) return `[${tagOf(value)}]`;
  const held = (key) => Object.getOwnPropertyDescriptor(value, key).value;
  return `{${Object.keys(value).map((key) => `${key}:${show(held(key), depth - 1)}`)}}`;
}

class Base {
  static toString() {
    return '7';
  }

  get inherited() {
    return 'inherited';
  }
}

/** The events of the program that is running. */
let trace;
const made = new Map();

/** A value that can be called, constructed and counted with. */
function value(id) {
  if (!made.has(id)) {
    const fn = function () {
      trace.push(`called ${id} on ${show(this, 0)}`);
    };
    const own = {
      name: { value: id },
      valueOf: { value: () => 10 },
      toString: { value: () => '10' },
    };
    made.set(id, Object.freeze(Object.defineProperties(fn, own)));
  }
  return made.get(id);
}

function values(id) {
  const scope = {};
  for (const name of NAMES) scope[name] = value(`${name}.${id}`);
  return scope;
}

/** An object whose reads and writes are events. */
function watched(id) {
  const held = values(`@${id}`);
  return new Proxy(held, {
    get: (_, name) => (trace.push(`get ${name}@${id}`), held[name]),
    set: (_, name, next) => trace.push(`set ${name}@${id} ${show((held[name] = next))}`),
  });
}

function createHarness(tasks) {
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

  const states = [watched(0), watched(1)];

  const call = (fn, receiver) => {
    attempt(() => settle(fn.call(receiver, value(`x${tick()}`), undefined, value('y'), 4)));
    attempt(() => settle(fn.call(receiver, undefined, value(`z${tick()}`))));
  };
  const useMembers = (receiver, holder) => {
    for (const key of ['m', 'n', 'private', ...NAMES]) {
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

  const wrapper = (kind, id, extra) => {
    trace.push(`wrapper ${id} ${show(extra)}`);
    return (run, { name, args, this: receiver }) => {
      trace.push(`around ${id} ${name} ${show(args)} ${show(receiver, 1)}`);
      if (kind === 'twice') settle(run(values(`#${tick()}`)));
      return kind === 'never' ? [id] : run(values(`#${tick()}`));
    };
  };
  const stream = () => {
    const items = [{ value: value('item') }, { done: true }];
    return { [Symbol.asyncIterator]: () => ({ next: () => pause().then(() => items.shift()) }) };
  };
  const key = (logged, name) => (log(logged), name);
  const state = (id) => states[id];
  const own = {
    fail,
    key,
    log,
    pause,
    settle,
    show,
    state,
    stream,
    tick,
    use,
    value,
    values,
    wrapper,
  };
  return { ...oracle, ...own, Base, attempt };
}

/** Runs a program to its end, and returns all that it did. */
async function traceOf(program) {
  trace = [];
  const tasks = [];
  const $ = createHarness(tasks);
  $.attempt(() => program($, $.value('a'), $.value('B'), $.value('_scope')));
  await new Promise(setImmediate);
  // The list grows while its tasks run.
  for (const task of tasks) {
    task();
    await new Promise(setImmediate);
  }
  return trace;
}

module.exports = { show, traceOf };
