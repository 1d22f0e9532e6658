// What compiled code needs to keep a function as it was written.

/** A function's `arguments` as an array. V8 takes far longer over `[...arguments]`. */
export function arrayOf<Item>(...items: Item[]): Item[] {
  return items;
}

/** An arrow that collects its arguments gets its `length` back. */
export function setLength<Target>(target: Target, value: number): Target {
  return Object.defineProperty(target, 'length', { value });
}

/** Names a function that stands where it would get no name. */
export function setName<Target>(target: Target, value: string): Target {
  return Object.defineProperty(target, 'name', { value });
}
