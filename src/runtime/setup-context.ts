import { parametersOf } from './calls.js';
import type { CleanUps } from './clean-ups.js';
import { NOTHING } from './merge.js';
import type { Call, Values } from './types.js';

/** What a set-up is given: the fields of the call, and these. `parameters` is not among its keys. */
export class Context {
  declare scope: Values;
  declare own: CleanUps['own'];
  declare defer: CleanUps['defer'];
  #parameters: unknown;

  constructor(call: Call, scope: Values, cleanUps: CleanUps) {
    Object.assign(this, call);
    this.scope = scope;
    this.own = (value) => cleanUps.own(value);
    this.defer = (cleanUp) => cleanUps.defer(cleanUp);
    this.#parameters = parametersOf(call);
  }

  get parameters(): unknown {
    return this.#parameters === undefined ? NOTHING : this.#parameters;
  }

  set parameters(value: unknown) {
    this.#parameters = value;
  }
}
