// What compiled code and `compose` call in place of a wrapper, once the tests have loaded this.
import { types } from 'node:util';
import { awaited, awaits, setName } from '../runtime/functions.js';
import { SWAP, type Swap } from '../runtime/overridable.js';
import type { Call, Run } from '../runtime/types.js';
import { keepingLayers, latest, type Layer } from './layers.js';
import { withFakes } from './values.js';

type Wrapper = (run: Run<unknown>, call: Call) => unknown;

/** A wrapper must not be able to tell its `run` from the one that it gets in production. */
function lookingLike(run: Run<unknown>, action: Run<unknown>): Run<unknown> {
  let next = action;
  if (types.isAsyncFunction(run) && types.isGeneratorFunction(run)) {
    next = async function* (scope) {
      return (yield* action(scope) as AsyncGenerator) as unknown;
    };
  } else if (types.isAsyncFunction(run)) {
    next = async (scope) => await action(scope);
  }
  const kind = awaits(run);
  return setName(kind ? awaited(next, kind === 'yields') : next, run.name);
}

/** `entered` are the fakes that this wrapper is a part of, so that one may hold its own real wrapper. */
export function swap<Real>(real: Real, entered: Layer[] = []): Real {
  if (typeof real !== 'function') return real;
  const layer = latest((each) => each.wrapper?.real === real && !entered.includes(each));
  const wrapper = (layer?.wrapper?.fake ?? real) as Wrapper;
  const within = layer ? [...entered, layer] : entered;
  const swapOfParts: Swap = (part) => swap(part, within);
  const marked = <Target>(target: Target): Target =>
    Object.defineProperty(target, SWAP, { value: swapOfParts, configurable: true });
  // The parts of a composed wrapper have had their values replaced, and a fake is not faked again.
  const prepare = SWAP in wrapper ? (scope: unknown) => scope : withFakes;
  return ((run, call) =>
    keepingLayers(swapOfParts, (enter) => {
      const next = lookingLike(run, (scope) => enter(() => run(prepare(scope))));
      return wrapper(marked(next), marked(call));
    })) as Wrapper as Real;
}

export function swapOfParts(): Swap | undefined {
  return latest((layer) => layer.swapOfParts !== undefined)?.swapOfParts ?? undefined;
}
