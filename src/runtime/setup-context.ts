import { parametersOf } from './calls.js';
import type { CleanUps } from './clean-ups.js';
import { NOTHING } from './merge.js';
import type { Call, Values } from './types.js';

/** Whether a wrapper by hand has added fields to a call. */
function hasMore(call: Call): boolean {
  for (const key in call) {
    if (
      key !== 'name' &&
      key !== 'args' &&
      key !== 'this' &&
      key !== 'parameters' &&
      key !== 'scope'
    )
      return true;
  }
  return Object.getOwnPropertySymbols(call).length > 0;
}

/** What a set-up is given: the fields of the call, and these. `parameters` is not among its keys. */
export class Context {
  declare name: string;
  declare args: unknown[];
  declare this: unknown;
  declare scope: Values;
  declare own: CleanUps['own'];
  declare defer: CleanUps['defer'];
  #parameters: unknown;

  constructor(call: Call, scope: Values, cleanUps: CleanUps) {
    this.name = call.name;
    this.args = call.args;
    this.this = call.this;
    // In V8 this takes longer than all the rest of a call.
    if (hasMore(call)) Object.assign(this, call);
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
