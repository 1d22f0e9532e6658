import { parametersOf } from './calls.js';
import type { CleanUps } from './clean-ups.js';
import { NOTHING } from './merge.js';
import type { Call, SetupContext, Values } from './types.js';

/** What a set-up is given. As in a call, `parameters` is not among its keys. */
export class Context implements SetupContext {
  declare readonly name: string;
  declare readonly args: unknown[];
  declare readonly this: unknown;
  declare readonly own: SetupContext['own'];
  declare readonly defer: SetupContext['defer'];
  readonly #parameters: unknown;

  constructor(
    call: Call,
    readonly scope: Values,
    cleanUps: CleanUps,
  ) {
    this.name = call.name;
    this.args = call.args;
    this.this = call.this;
    this.own = (value) => cleanUps.own(value);
    this.defer = (cleanUp) => cleanUps.defer(cleanUp);
    this.#parameters = parametersOf(call);
    // A wrapper by hand may have added fields. In V8 a spread takes several times as long.
    for (const key in call) {
      const isKnown = key === 'name' || key === 'args' || key === 'this' || key === 'parameters';
      if (!isKnown && !(key in this)) (this as Values)[key] = call[key as keyof Call];
    }
  }

  get parameters(): unknown {
    return this.#parameters === undefined ? NOTHING : this.#parameters;
  }
}
