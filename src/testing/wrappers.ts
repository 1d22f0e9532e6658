// `override.wrapper(real, fake)`, and the fakes in what any wrapper supplies.
import {
  INTERNAL,
  withNotes,
  type NotedCall,
  type SourcedRun,
  type Wrapping,
} from '../runtime/realm.js';
import { latest, withLayers } from './layers.js';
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

  // Only a wrapper by hand can give its `run` to others.
  const tied = made ? wrapper : withLayers(wrapper);

  const chosen: Wrapping = (run: SourcedRun, call, earlier) => {
    const given = layer ? withNotes(call, { fakes: [...(running ?? []), layer] }) : call;
    // The parts of a composed wrapper have had their values replaced, and a fake is not faked again.
    if (made?.by === 'compose') return tied(run, given);
    const next: SourcedRun = (scope) => run(withFakes(scope));
    next[INTERNAL] = run[INTERNAL];
    return tied(next, given, earlier);
  };
  chosen[INTERNAL] = made;
  return chosen;
}
