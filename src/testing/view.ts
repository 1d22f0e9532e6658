/**
 * Shows an object with other values, and leaves it as it is. The proxy's own target is blank, since
 * a proxy cannot differ from a frozen one.
 */
export function view<Source extends object>(
  source: Source,
  show: (value: unknown, key: PropertyKey) => unknown,
): Source {
  const blank =
    typeof source === 'function' ? function () {}.bind(null) : Array.isArray(source) ? [] : {};
  const get = (key: PropertyKey): unknown => show(Reflect.get(source, key), key);
  return new Proxy(blank, {
    get: (_, key) => get(key),
    set: (_, key, value) => Reflect.set(source, key, value),
    has: (_, key) => key in source,
    deleteProperty: (_, key) => Reflect.deleteProperty(source, key),
    ownKeys: () => Reflect.ownKeys(source),
    getPrototypeOf: () => Reflect.getPrototypeOf(source),
    getOwnPropertyDescriptor(_, key) {
      const found = Reflect.getOwnPropertyDescriptor(source, key);
      if (!found) return undefined;
      if (Array.isArray(source) && key === 'length') return { ...found, writable: true };
      const shown = 'value' in found ? { value: get(key) } : { get: () => get(key) };
      return { ...found, ...shown, configurable: true };
    },
    apply: (_, receiver, args): unknown => Reflect.apply(source as () => unknown, receiver, args),
    construct: (_, args) => Reflect.construct(source as new () => object, args) as object,
  }) as Source;
}
