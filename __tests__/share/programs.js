// Random trees of calls, and the clock and the words with which the model and the real run tell
// what happens in them.
const fc = require('fast-check');

const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([key, count]) => Array(count).fill(key)));

const layer = fc.record({
  name: weighted({ a: 2, b: 1 }),
  mode: weighted({ shared: 6, fresh: 2, required: 1, or: 2, unshared: 2 }),
});

function callOf(depth) {
  const step = fc.record({
    way: weighted({ awaited: 3, all: 2, dropped: 2, timer: 2 }),
    calls: depth > 0 ? fc.array(callOf(depth - 1), { maxLength: 2 }) : fc.constant([]),
    catches: fc.boolean(),
  });
  return fc.record({
    kind: weighted({ plain: 1, async: 3, generator: 1, asyncGenerator: 2 }),
    // Several layers are composed. One is composed only if `isComposed`.
    layers: fc.array(layer, { minLength: 1, maxLength: 3 }),
    isComposed: fc.boolean(),
    // A generator yields after each step.
    steps: fc.array(step, { maxLength: 3 }),
    body: weighted({ succeeds: 6, failsOnce: 1, fails: 1 }),
    commit: weighted({ succeeds: 10, failsOnce: 1, fails: 1 }),
    closesAfter: fc.constantFrom(0, 0, 0, 1, 2),
    isReadSlowly: fc.boolean(),
    // Whether a timer that makes this call is a long one.
    isLate: fc.boolean(),
  });
}

const style = fc.constantFrom('callback', 'provide', 'retrying', 'composed');

exports.programs = fc.record({
  styles: fc.record({ a: style, b: style }),
  roots: fc.array(callOf(2), { minLength: 1, maxLength: 3 }),
});

const isAsync = ({ kind }) => kind === 'async' || kind === 'asyncGenerator';
const isGenerator = ({ kind }) => kind === 'generator' || kind === 'asyncGenerator';

/** Whether a call takes time, with the reading of its generator. */
const isSlow = (node) => isAsync(node) || (isGenerator(node) && node.isReadSlowly);

Object.assign(exports, { isAsync, isGenerator, isSlow, weighted });

exports.labels = {
  planned: (id) => `planned(${id})`,
  isPlanned: (label) => typeof label === 'string' && label.startsWith('planned('),
  late: (kind) => `late(${kind})`,
  required: (kind) => `required(${kind})`,
  early: (kind) => `early(${kind})`,
  lost: (kind) => `lost(${kind})`,
  closed: (kind) => `closed(${kind})`,
  caught: (kind) => `caught(${kind})`,
  repeated: (kind) => `repeated(${kind})`,
  scope: (names) => JSON.stringify(Object.entries(names).sort()),
};

/**
 * One timer fires at a time, and async code sleeps between any two things that it does. So what
 * happens does not depend on how many microtasks anything takes.
 */
exports.Timeline = class Timeline {
  now = 0;
  timers = [];
  lines = [];
  counts = new Map();

  /** The key decides the delay, and the order of timers that are due together. */
  after(key, isLong, fire) {
    const hash = [...key].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973, 0);
    this.timers.push({ due: this.now + 1 + (hash % (isLong ? 199 : 11)), key, fire });
  }

  advance() {
    const timer = this.timers.sort((a, b) => b.due - a.due || (a.key < b.key ? 1 : -1)).pop();
    if (!timer) return false;
    this.now = timer.due;
    timer.fire();
    return true;
  }

  /** Each repeat of a name, as in a retry, gets one more prime. */
  unique(name) {
    const count = this.counts.get(name) ?? 0;
    this.counts.set(name, count + 1);
    return name + "'".repeat(count);
  }

  fails(plan, id) {
    return plan === 'fails' || (plan === 'failsOnce' && !id.endsWith("'"));
  }

  log(text) {
    this.lines.push(`${String(this.now).padStart(5)} ${text}`);
  }

  events() {
    return [...this.lines].sort();
  }
};
