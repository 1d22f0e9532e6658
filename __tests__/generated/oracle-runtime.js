// `provide`, `compose` and fakes as the manual describes them, for native functions and plain scopes.
const { tagOf } = require('./values.js');

const isSteps = (value) => tagOf(value).endsWith('Generator');
const streams = new WeakSet();

/** Notes that a `run` is that of an async generator. */
const streaming = (run) => (streams.add(run), run);

/** Runs a generator in which `yield` is an `await` that waits only for promises. */
function drive(routine, method = 'next', sent = undefined) {
  const { value, done } = routine[method](sent);
  if (done) return value;
  if (tagOf(value) !== 'Promise') return drive(routine, 'next', value);
  return value.then(
    (result) => drive(routine, 'next', result),
    (error) => drive(routine, 'throw', error),
  );
}

/** Takes the set-up that waits at its `yield`, if any, and the body's value or its one error. */
function* close(waiting, deferred, value, errors) {
  if (waiting) {
    try {
      const { done } = yield errors.length > 0 ? waiting.throw(errors[0]) : waiting.next(value);
      if (!done) {
        errors.push(new TypeError('A second yield.'));
        yield waiting.return();
      }
    } catch (error) {
      errors = [error];
    }
  }
  for (const cleanUp of deferred.toReversed()) yield cleanUp();
  if (errors.length > 1) throw { name: 'SuppressedError' };
  if (errors.length > 0) throw errors[0];
  return value;
}

const FOLLOWERS = {
  *Generator(steps, end) {
    let value;
    try {
      value = yield* steps;
    } catch (error) {
      return end(undefined, [error]);
    }
    return end(value, []);
  },
  async *AsyncGenerator(steps, end) {
    let value;
    try {
      value = yield* steps;
    } catch (error) {
      return end(undefined, [error]);
    }
    return end(value, []);
  },
};

function* provided(setup, run, call) {
  const deferred = [];
  let waiting, value;
  const end = (...ending) => drive(close(waiting, deferred, ...ending));
  try {
    let scope = yield setup({ ...call, defer: (cleanUp) => deferred.push(cleanUp) });
    if (isSteps(scope)) {
      const first = yield scope.next();
      if (first.done) throw new TypeError('No yield.');
      [waiting, scope] = [scope, first.value];
    }
    value = run(scope);
    if (isSteps(value)) return FOLLOWERS[tagOf(value)](value, end);
    value = yield value;
  } catch (error) {
    return end(undefined, [error]);
  }
  return end(value, []);
}

/** The first wrapper surrounds a function of the same kind, which the others surround. */
function composed([first, ...others], run, call) {
  const scope = call.scope ?? {};
  if (!first) return run(scope);
  const rest = (more) => composed(others, run, { ...call, scope: { ...scope, ...more } });
  async function* stream(more) {
    const steps = rest(more);
    return yield* isSteps(steps) ? steps : await steps;
  }
  if (streams.has(run)) return first(streaming(stream), { ...call, scope });
  return first(tagOf(run) === 'AsyncFunction' ? async (more) => rest(more) : rest, {
    ...call,
    scope,
  });
}

const oracleRuntime = {
  compose:
    (...wrappers) =>
    (run, call) =>
      composed(wrappers, run, call),
  provide: (setup) => (run, call) => drive(provided(setup, run, call)),
  fakeWrapper: (real, fake) => fake,
  fakeValue: (real, fake) => fake,
  restore() {},
};

module.exports = { oracleRuntime, streaming };
