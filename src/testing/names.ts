// The names of an overridable `inject`, which `override` and `override.value` replace.
import { misuse } from '../runtime/check.js';
import { isObject } from '../runtime/probe.js';
import { realm } from '../runtime/realm.js';
import type { Values } from '../runtime/types.js';
import { latest, type Layer } from './layers.js';
import { fakeOf } from './values.js';

/** Gives a name another value, for as long as the layer holds. */
function hold({ names }: Pick<Layer, 'names'>, scope: Values, name: string, value: unknown): void {
  const held = names.get(scope) ?? (Object.create(null) as Values);
  held[name] = value;
  names.set(scope, held);
}

function layerOf(scope: Values, name: string): Layer | undefined {
  return latest(({ names }) => names.has(scope) && name in (names.get(scope) as Values));
}

export function read(values: Values, name: string, scope: Values): unknown {
  const layer = layerOf(scope, name);
  const value = (layer?.names.get(scope) ?? values)[name];
  // What `override(target, values)` has put there wins over `override.value`.
  return layer && !layer.value ? value : fakeOf(value);
}

/** Whether a layer has put this object in place of a real one. */
function hasFake(layer: Layer, fake: unknown): boolean {
  if (layer.value) return layer.value.fake === fake;
  return layer.given?.includes(fake) ?? false;
}

/**
 * No fake may outlast its override. So an assignment goes to the layer, and ends with that, if the layer
 * has replaced the name or its value, or if what is assigned is the layer's fake.
 */
export function write(values: Values, name: string, value: unknown, scope: Values): boolean {
  const current = values[name];
  const layer =
    layerOf(scope, name) ??
    latest((each) => isObject(current) && each.value?.real === current) ??
    latest((each) => isObject(value) && hasFake(each, value));
  if (layer) hold(layer, scope, name, value);
  return !!layer || Reflect.set(values, name, value);
}

/** The `names` of a layer for `override(target, values)`. */
export function namesFor(target: object, values: object): Layer['names'] {
  const candidates = realm.targets?.get(target);
  if (!candidates) {
    throw misuse(
      'the target of override() is not overridable. It takes what inject(...) or @inject produced, ' +
        'in a file compiled with { overridable: true }, which for babel-plugin-macros goes under ' +
        'the key "inject". For what inject.around supplies, or a function that only calls injected ' +
        'ones, use override.wrapper(real, fake) or override.value(real, fake)',
    );
  }
  if (typeof values !== 'object' || values === null) {
    throw misuse('override() needs an object of values, such as { db: fake }');
  }
  const names = new Map<Values, Values>();
  for (const [name, value] of Object.entries(values)) {
    const scope = candidates.find((each) => Object.hasOwn(each, name));
    if (!scope) {
      const known = [...new Set(candidates.flatMap((each) => Object.keys(each)))];
      throw new ReferenceError(
        `inject.macro: the target of override() does not inject "${name}". ` +
          `It injects ${known.map((each) => `"${each}"`).join(', ') || 'nothing'}.`,
      );
    }
    hold({ names }, scope, name, value);
  }
  return names;
}
