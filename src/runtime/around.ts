// The life of a call under `inject.around`.
//
//   async function save(row) {
//     const _args = _arrayOf.apply(null, arguments);
//     const _save = async (_scope) => { const { db } = _scope; return db.insert(row); };
//     return await _around(withDb)(_save, { name: "save", kind: "async", args: _args, ... });
//   }
//
// 1. The compiler has moved the body into a function, `run`, and states what it knows in a record,
//    `call`. Its `kind` says what `run` returns, however the code has been lowered since.
// 2. `around` gives what to call for the wrapper. That is the wrapper itself, unless a hook in
//    `realm.ts` is set: then a test may put a fake in its place, and `run` is tied to the fakes and
//    the shared scopes of its own call, whoever calls it.
// 3. The wrapper is called with `run` and `call`. One that is made of others, as by `compose` or
//    `share`, calls each of them through `around` too, so there is one path to every wrapper.
// 4. The wrapper calls `run` with a scope, from which the body takes its names (`names.ts`).
// 5. The body is done when it has returned or thrown, its promise has settled, or its generator has
//    ended (`steps.ts`). `provide` and `share` wait for that, and then clean up or commit.
// 6. The function returns what the wrapper does. An async one awaits it, and a generator delegates
//    to it.
import { misuse } from './check.js';
import { promiseOf } from './outcome.js';
import { INTERNAL, realm, type Made, type SourcedRun, type Wrapping } from './realm.js';
import { isGenerator } from './probe.js';
import type { Call, Run } from './types.js';

/** What to call in place of a wrapper. A wrapper that calls another passes its own `call`. */
export function around(wrapper: Wrapping, outer?: Call): Wrapping {
  if (typeof wrapper !== 'function') {
    throw misuse(`a wrapper must be a function, not ${typeof wrapper}`);
  }
  if (realm.fakes) wrapper = realm.fakes.around(wrapper, outer);
  return realm.scopes ? realm.scopes.around(wrapper, outer) : wrapper;
}

/** Marks a wrapper as one of this package's. */
export function ours(wrapper: Wrapping, made: Made): Wrapping {
  wrapper[INTERNAL] = made;
  return wrapper;
}

/** A `call` that is built by hand may lack a kind, and has no notes. Then its `run` tells of them. */
export function completed(run: SourcedRun, call: Call): Call {
  if (call.kind) return call;
  const original = run[INTERNAL]?.call;
  const isAsync = Reflect.get(run, Symbol.toStringTag) === 'AsyncFunction';
  const kind = original?.kind ?? (isAsync ? 'async' : 'plain');
  return Object.assign({}, call, { kind, [INTERNAL]: original?.[INTERNAL] });
}

/**
 * A wrapper that is made of others. A wrapper by hand may call it from a queue, as in
 * `queue.add(() => composed(run, call))`, so it first goes back to the call that `run` belongs to.
 */
export function madeOfOthers(wrapper: Wrapping, made: Made): Wrapping {
  return ours((run: SourcedRun, given) => {
    const call = completed(run, given);
    const resume = run[INTERNAL]?.resume;
    return resume ? resume(() => wrapper(run, call)) : wrapper(run, call);
  }, made);
}

/**
 * A `run` for an outer wrapper, which calls `inner`, and returns what a function of that kind would:
 * an inner wrapper may throw at once, skip the body, or put its generator in a promise.
 */
export function runOfKind(call: Call, inner: Run<unknown>): Run<unknown> {
  if (call.kind === 'async') {
    const run: SourcedRun = (scope) => promiseOf(() => inner(scope));
    run[INTERNAL] = { call };
    return run;
  }
  if (call.kind !== 'async generator') return inner;
  return async function* (scope) {
    // `share` gives generators a `then` that waits for their end, so one must not be awaited here.
    const steps = inner(scope);
    return (yield* (isGenerator(steps) ? steps : await steps) as AsyncGenerator) as unknown;
  };
}
