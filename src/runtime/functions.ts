// What compiled code says of the functions that it makes.
import { isGenerator } from './probe.js';

/** The key that marks the `run` of an async function or an async generator. Builds share it. */
const AWAITED = /* #__PURE__ */ Symbol.for('inject.macro.awaited');

/** `true` for the `run` of an async function, and `'yields'` for that of an async generator. */
export type Awaits = boolean | 'yields';

/** For compiled code. Marks a `run` whose wrapper's result is awaited. */
export function awaited<Run extends object>(run: Run, yields?: boolean): Run {
  (run as Record<symbol, Awaits>)[AWAITED] = yields ? 'yields' : true;
  return run;
}

/** Code from older compilers has no mark, but its `run` may be a native async function. */
export function awaits(run: object): Awaits {
  const marks = run as Record<symbol, unknown>;
  return (marks[AWAITED] as Awaits | undefined) ?? marks[Symbol.toStringTag] === 'AsyncFunction';
}

type Runner = (scope?: unknown) => unknown;

/** Makes `next` return what `run` would, as the function that an inner wrapper surrounds does. */
export function like(run: object, next: Runner): Runner {
  const kind = awaits(run);
  if (!kind) return next;
  if (kind === true) return awaited(async (scope) => await next(scope));
  return awaited(async function* (scope) {
    // Under `share`, awaiting a generator waits for its end.
    const steps = next(scope);
    return (yield* (isGenerator(steps) ? steps : await steps) as AsyncGenerator) as unknown;
  }, true);
}

/** For compiled code. An arrow that collects its arguments gets its `length` back. */
export function setLength<Target>(target: Target, value: number): Target {
  return Object.defineProperty(target, 'length', { value });
}

/** For compiled code. Names a function that stands where it would get no name. */
export function setName<Target>(target: Target, value: string): Target {
  return Object.defineProperty(target, 'name', { value });
}
