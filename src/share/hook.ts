// What `share` adds to each wrapper by hand, through the runtime's hook.
import type { AsyncLocalStorage } from 'node:async_hooks';
import {
  INTERNAL,
  realm,
  type NotedCall,
  type SourcedRun,
  type Wrapping,
} from '../runtime/realm.js';
import { Carrier } from './carrier.js';
import type { Entries } from './entries.js';
import { keep, keepResult } from './own-steps.js';
import { scopesOfBody } from './queues.js';
import { streaming } from './streaming.js';

class Hook {
  constructor(readonly carrier: Carrier<Entries>) {}

  around(wrapper: Wrapping, outer: NotedCall | undefined): Wrapping {
    if (wrapper[INTERNAL]) return wrapper;
    const giveUp = outer?.[INTERNAL]?.giveUp;
    const tied = this.carrier.tie(giveUp ? streaming(wrapper, giveUp) : wrapper, scopesOfBody);
    return (run: SourcedRun, call) => {
      if (call.kind !== 'generator' && call.kind !== 'async generator') return tied(run, call);
      const keeping: SourcedRun = (scope) => keepResult(this.carrier, run(scope), call);
      keeping[INTERNAL] = run[INTERNAL];
      return tied(keeping, call);
    };
  }

  keep(steps: Generator): Generator {
    return keep(this.carrier, steps);
  }
}

/** One storage serves all shared wrappers, since on Node 20 each adds to the cost of every promise. */
export function carrierOn(findClass: () => typeof AsyncLocalStorage): Carrier<Entries> {
  realm.scopes ??= new Hook(new Carrier(new (findClass())()));
  return (realm.scopes as Hook).carrier;
}
