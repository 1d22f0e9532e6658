import { AsyncLocalStorage } from 'node:async_hooks';
import { registry, type Registry, type Values } from './runtime/overridable.js';

type DisposeKey = SymbolConstructor extends { dispose: infer Key extends symbol } ? Key : never;

/** Ends an override that has no callback. Works with `using`. */
export type Override = { restore(): void } & Record<DisposeKey, () => void>;

/** One call of `override`. */
interface Layer {
  /** Later layers win. */
  readonly order: number;
  readonly values: Values;
  /** For each replaced name, the scope in which it is replaced. */
  readonly scopes: Map<string, Values>;
}

interface Layers {
  readonly scoped: AsyncLocalStorage<Layer[]>;
  readonly lasting: Set<Layer>;
  count: number;
}

function layers(): Layers {
  const shared: Registry & { layers?: Layers } = registry();
  const state = (shared.layers ??= {
    scoped: new AsyncLocalStorage(),
    lasting: new Set(),
    count: 0,
  });
  shared.find ??= (scope, name) => {
    let found: Layer | undefined;
    for (const layer of [...(state.scoped.getStore() ?? []), ...state.lasting]) {
      if (layer.scopes.get(name) === scope && layer.order > (found?.order ?? 0)) found = layer;
    }
    return found?.values;
  };
  return state;
}

function createLayer(target: object, values: object): Layer {
  const candidates = registry().scopes.get(target);
  if (!candidates) {
    throw new TypeError(
      'inject.macro: the target of override() is not overridable. Pass what inject(...) or ' +
        '@inject produced, and compile it with the option { overridable: true }, ' +
        'which for babel-plugin-macros goes under the key "inject".',
    );
  }
  if (typeof values !== 'object' || values === null) {
    throw new TypeError(
      'inject.macro: override() needs an object of values, such as { db: fake }.',
    );
  }
  const scopes = new Map<string, Values>();
  for (const name of Object.keys(values)) {
    const scope = candidates.find((each) => Object.hasOwn(each, name));
    if (!scope) {
      const known = [...new Set(candidates.flatMap((each) => Object.keys(each)))];
      throw new ReferenceError(
        `inject.macro: the target of override() does not inject "${name}". ` +
          `It injects ${known.map((each) => `"${each}"`).join(', ') || 'nothing'}.`,
      );
    }
    scopes.set(name, scope);
  }
  return { order: ++layers().count, values: { ...values }, scopes };
}

/** Replaces values that `target` injects, for `callback` and all that it calls or awaits. */
export function override<Result>(target: object, values: object, callback: () => Result): Result;
/** Replaces values that `target` injects, until the result is restored or disposed. */
export function override(target: object, values: object): Override;
export function override(target: object, values: object, callback?: () => unknown): unknown {
  const layer = createLayer(target, values);
  if (callback !== undefined && typeof callback !== 'function') {
    throw new TypeError('inject.macro: the callback of override() must be a function.');
  }
  const { scoped, lasting } = layers();
  if (callback !== undefined) return scoped.run([...(scoped.getStore() ?? []), layer], callback);
  lasting.add(layer);
  const restore = (): void => void lasting.delete(layer);
  // Where a sandbox lacks the symbol, compiled `using` falls back to this one.
  const key = (Symbol.dispose as symbol | undefined) ?? Symbol.for('Symbol.dispose');
  return { restore, [key]: restore };
}
