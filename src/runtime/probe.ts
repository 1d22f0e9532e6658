// Looks at values that are not ours. A proxy may throw on an unknown key, or answer to every key.

export type Methods = Record<PropertyKey, (value?: unknown) => unknown>;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

export function isThenable(value: unknown): boolean {
  try {
    return typeof (value as Partial<Methods> | undefined)?.['then'] === 'function';
  } catch {
    return false;
  }
}

/** By its shape, since a generator that was compiled for an old host has no other sign. */
export function isGenerator(value: unknown): value is Generator {
  try {
    if (!isObject(value) || !('next' in value)) return false;
    const steps = value as Generator;
    return (
      typeof steps.next === 'function' &&
      typeof steps.throw === 'function' &&
      typeof steps.return === 'function'
    );
  } catch {
    return false;
  }
}

/** A plain promise, of any realm, is under way. A query builder or a subclass may start in its `then`. */
export function isUnderWay(value: unknown): value is Promise<unknown> {
  const thenable = value as object;
  return (
    isThenable(value) &&
    thenable.constructor?.name === 'Promise' &&
    !Object.hasOwn(thenable, 'then')
  );
}

/** Whether a key is a method of the object's class, which may need its private fields. */
export function isMethod(object: object, key: PropertyKey): boolean {
  let holder: object | null = object;
  while (holder && !Object.hasOwn(holder, key)) holder = Reflect.getPrototypeOf(holder);
  const found = holder !== object && holder && Reflect.getOwnPropertyDescriptor(holder, key);
  return !!found && key !== 'constructor' && typeof found.value === 'function' && !found.enumerable;
}
