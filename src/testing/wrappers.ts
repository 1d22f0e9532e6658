// `override.wrapper(real, fake)`, and the fakes in what any wrapper supplies.
import { INTERNAL, withNotes, type NotedCall, type Wrapping } from '../runtime/realm.js';
import type { Run } from '../runtime/types.js';
import { callWithLayers, latest } from './layers.js';
import { withFakes } from './values.js';

/** What to call in place of a wrapper. `outer` is the call of the wrapper that it is a part of. */
export function fakeOrReal(real: Wrapping, outer: NotedCall | undefined): Wrapping {
  // A fake may have its own real wrapper as a part.
  const running = outer?.[INTERNAL]?.fakes;
  const origin = real[INTERNAL]?.origin ?? real;
  const layer = latest(
    (each) =>
      (each.wrapper?.real === real || each.wrapper?.real === origin) && !running?.includes(each),
  );
  const wrapper = layer?.wrapper?.fake ?? real;
  const made = wrapper[INTERNAL];

  const chosen: Wrapping = (run, call, earlier) => {
    // The parts of a composed wrapper have had their values replaced, and a fake is not faked again.
    const next: Run<unknown> = made?.by === 'compose' ? run : (scope) => run(withFakes(scope));
    const given = layer ? withNotes(call, { fakes: [...(running ?? []), layer] }) : call;
    // Only a wrapper by hand can give its `run` to others.
    return made ? wrapper(next, given, earlier) : callWithLayers(wrapper, next, given);
  };
  chosen[INTERNAL] = made;
  return chosen;
}
