// Looks at values that are not ours. A proxy may throw on an unknown key, or answer to every key.

export type Methods = Record<PropertyKey, (value?: unknown) => unknown>;

export const STEPS = ['next', 'throw', 'return'] as const;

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
    return (
      Object(value) === value &&
      'next' in (value as object) &&
      STEPS.every((step) => typeof (value as Methods)[step] === 'function')
    );
  } catch {
    return false;
  }
}
