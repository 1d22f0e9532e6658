// What compiled code and `compose` call in place of a wrapper, once the tests have loaded this.
import { types } from 'node:util';
import { callable, type Member } from '../runtime/calls.js';
import { setName } from '../runtime/functions.js';
import { ORIGIN, SWAP, type Swap } from '../runtime/fakes.js';
import type { Call, Run } from '../runtime/types.js';
import { rejectMissedFake } from './forgotten.js';
import { keepingLayers, latest, type Layer } from './layers.js';
import { withFakes } from './values.js';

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
  // The marks of `run`, such as whether it is awaited, are its own enumerable keys.
  return setName(Object.assign(next, run), run.name);
}

function layerOf(wrapper: object, entered: Layer[]): Layer | undefined {
  const reals = [wrapper, (wrapper as { [ORIGIN]?: object })[ORIGIN] ?? wrapper];
  return latest((each) => reals.includes(each.wrapper?.real as object) && !entered.includes(each));
}

/** `entered` are the fakes that this wrapper is a part of, so that one may hold its own real wrapper. */
export function swap(real: Member, entered: Layer[] = []): Member {
  if (typeof real !== 'function') return callable(real);
  const layer = layerOf(real, entered);
  const wrapper = (layer?.wrapper?.fake ?? real) as Member;
  const within = layer ? [...entered, layer] : entered;
  const swapOfParts: Swap = (part) => swap(part, within);
  const marked = <Target>(target: Target): Target =>
    Object.defineProperty(target, SWAP, { value: swapOfParts, configurable: true });
  // The parts of a composed wrapper have had their values replaced, and a fake is not faked again.
  const prepare = SWAP in wrapper ? (scope: unknown) => scope : withFakes;
  return (run, call) =>
    keepingLayers(swapOfParts, (inLayers) => {
      const next = lookingLike(run, (scope) => inLayers(() => run(prepare(scope))));
      return callable(wrapper)(marked(next), marked(call));
    });
}

/** See `Registry`. A wrapper by hand may pass on another `call` or `run`, or call its part later. */
export function enter(wrapper: object, run: object, call: Call): Swap | undefined {
  type Marked = { [SWAP]?: Swap };
  const swapOfParts =
    (call as Marked)[SWAP] ??
    (run as Marked)[SWAP] ??
    latest((layer) => layer.swapOfParts !== undefined)?.swapOfParts;
  if (!swapOfParts && layerOf(wrapper, [])) rejectMissedFake(call);
  return swapOfParts ?? undefined;
}
