// What compiled code and `compose` call in place of a wrapper, once the tests have loaded this.
import { awaited, awaits } from '../runtime/functions.js';
import { SWAP } from '../runtime/overridable.js';
import type { Call, Run } from '../runtime/types.js';
import { keepingLayers, latest, type Layer } from './layers.js';
import { withFakes } from './values.js';

type Wrapper = (run: Run<unknown>, call: Call) => unknown;

/** `entered` are the fakes that this wrapper is a part of, so that one may hold its own real wrapper. */
export function swap<Real>(real: Real, entered: Layer[] = []): Real {
  if (typeof real !== 'function') return real;
  const layer = latest((each) => each.wrapper?.real === real && !entered.includes(each));
  const wrapper = (layer?.wrapper?.fake ?? real) as Wrapper;
  const within = layer ? [...entered, layer] : entered;
  return ((run, call) =>
    keepingLayers((enter) => {
      // The parts of a composed wrapper have had their values replaced, and a fake is not faked again.
      const prepare = SWAP in wrapper ? (scope: unknown) => scope : withFakes;
      const next: Run<unknown> = (scope) => enter(() => run(prepare(scope)));
      const kind = awaits(run);
      const value = (part: Wrapper): Wrapper => swap(part, within);
      return wrapper(
        kind ? awaited(next, kind === 'yields') : next,
        Object.defineProperty(call, SWAP, { value, configurable: true }),
      );
    })) as Wrapper as Real;
}
