function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}

/** Applies `change` to a config that is an object, a promise, or a function that gives either. */
export function mapConfig<Config>(config: unknown, change: (config: Config) => Config): unknown {
  if (typeof config === 'function') {
    return (...args: unknown[]) => mapConfig(Reflect.apply(config, undefined, args), change);
  }
  if (isThenable(config)) return Promise.resolve(config).then((each) => mapConfig(each, change));
  if (typeof config === 'object' && config && !Array.isArray(config)) {
    return change(config as Config);
  }
  throw new TypeError(
    'inject.macro: a config must be an object, a promise or a function that gives one. ' +
      'Pass the config first and the options second, as in withInject({}, options).',
  );
}
