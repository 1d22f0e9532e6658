/** For compiled code. An arrow that collects its arguments gets its `length` back. */
export function setLength<Target>(target: Target, value: number): Target {
  return Object.defineProperty(target, 'length', { value });
}
