import { misuse } from '../runtime/check.js';
import { failure, report } from '../runtime/outcome.js';
import { isThenable } from '../runtime/probe.js';
import type { Call } from '../runtime/types.js';
import type { Carrier } from './carrier.js';
import type { Entries } from './entries.js';
import { needFunction } from './errors.js';

export interface Options {
  readonly key?: ((call: Call) => unknown) | undefined;
  readonly commitOn?: ((error: unknown) => unknown) | undefined;
}

/** What all calls under one shared wrapper and its variants have in common. */
export class Sharing {
  readonly key: Options['key'];
  private readonly commitOn: Options['commitOn'];
  /** Whether it has a `.nested`. */
  hasParts = false;
  /** Tells which came first: the start of a part, or the start or end of a joiner. */
  clock = 0;

  constructor(
    readonly carrier: Carrier<Entries>,
    options: Options,
  ) {
    if (typeof options !== 'object' || !options) {
      throw misuse("share()'s options must be an object, such as { key, commitOn }");
    }
    for (const [name, value] of Object.entries(options)) {
      if (name !== 'key' && name !== 'commitOn') {
        throw misuse(`share() has no option "${name}". It has key and commitOn`);
      }
      if (value === undefined) continue;
      needFunction(value, `share()'s ${name} must be a function`);
      if (Reflect.get(value as object, Symbol.toStringTag) === 'AsyncFunction') {
        throw misuse(`share()'s ${name} must not be async`);
      }
    }
    this.key = options.key;
    this.commitOn = options.commitOn;
  }

  /** Whether an error counts as success. If `commitOn` gives no answer, it does not. */
  commitsOn(error: unknown): boolean {
    try {
      const answer = this.commitOn?.(error);
      if (isThenable(answer)) throw misuse("share()'s commitOn must not return a promise");
      return !!answer;
    } catch (another) {
      report(failure(another));
      return false;
    }
  }
}
