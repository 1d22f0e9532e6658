// What compiled code says of the functions that it makes.

/** The key that marks the `run` of an async function or an async generator. Builds share it. */
export const AWAITED: unique symbol = /* #__PURE__ */ Symbol.for('inject.macro.awaited');

/** For compiled code. Marks a `run` whose wrapper's result is awaited. */
export function awaited<Run extends object>(run: Run): Run {
  (run as Record<symbol, boolean>)[AWAITED] = true;
  return run;
}

/** For compiled code. An arrow that collects its arguments gets its `length` back. */
export function setLength<Target>(target: Target, value: number): Target {
  return Object.defineProperty(target, 'length', { value });
}

/** For compiled code. Names a function that stands where it would get no name. */
export function setName<Target>(target: Target, value: string): Target {
  return Object.defineProperty(target, 'name', { value });
}
