// `override(target, values)`: other values for the names of one `inject`.
import { misuse } from '../runtime/check.js';
import { registry } from '../runtime/overridable.js';
import type { Values } from '../runtime/types.js';
import { addLayer, latest } from './layers.js';

function scopesOf(target: object, values: object): Map<string, Values> {
  const candidates = registry().scopes.get(target);
  if (!candidates) {
    throw misuse(
      'the target of override() is not overridable. It takes what inject(...) or @inject produced. ' +
        'For what inject.around supplies, or a function that only calls injected ones, use ' +
        'override.wrapper(real, fake) or override.value(real, fake). All three reach only files ' +
        'compiled with { overridable: true }, which for babel-plugin-macros goes under the key "inject"',
    );
  }
  if (typeof values !== 'object' || values === null) {
    throw misuse('override() needs an object of values, such as { db: fake }');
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
  return scopes;
}

export function overrideNames(target: object, values: object, callback?: () => unknown): unknown {
  const scopes = scopesOf(target, values);
  registry().find ??= (scope, name) => latest((layer) => layer.scopes.get(name) === scope)?.values;
  return addLayer('override', { values: { ...values }, scopes }, callback);
}
