// Looks at values that are not ours. A proxy may throw on an unknown key, or answer to every key.

export type Methods = Record<PropertyKey, (value?: unknown) => unknown>;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

export function isThenable(value: unknown): boolean {
  if (!isObject(value)) return false;
  try {
    return typeof (value as Partial<Methods>)['then'] === 'function';
  } catch {
    return false;
  }
}

/** A generator that was compiled for an old host has no tag, and so is known by its shape. */
export function isGenerator(value: unknown): value is Generator {
  if (!isObject(value)) return false;
  try {
    const steps = value as Generator & { [Symbol.toStringTag]?: unknown };
    if (typeof steps.next !== 'function') return false;
    const tag = steps[Symbol.toStringTag];
    if (tag === 'Generator' || tag === 'AsyncGenerator') return true;
    return (
      'next' in value && typeof steps.throw === 'function' && typeof steps.return === 'function'
    );
  } catch {
    return false;
  }
}

/** A plain promise, of any realm. To wait for a query builder or a subclass may start its work. */
export function isPromise(value: unknown): value is Promise<unknown> {
  const thenable = value as object;
  return (
    isThenable(value) &&
    thenable.constructor?.name === 'Promise' &&
    !Object.hasOwn(thenable, 'then')
  );
}

/** A promise with no members of its own, such as `abort`, for which another can stand. */
export function isBarePromise(value: unknown): value is Promise<unknown> {
  return isPromise(value) && Object.keys(value).length === 0;
}

/** Whether a key is a method of the object's class, which may need its private fields. */
export function isMethod(object: object, key: PropertyKey): boolean {
  let holder: object | null = object;
  while (holder && !Object.hasOwn(holder, key)) holder = Reflect.getPrototypeOf(holder);
  const found = holder !== object && holder && Reflect.getOwnPropertyDescriptor(holder, key);
  return !!found && key !== 'constructor' && typeof found.value === 'function' && !found.enumerable;
}
