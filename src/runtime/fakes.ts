// What `provide`, `compose` and `share` ask of `inject.macro/testing`. Without it, none has an answer.
import type { Member } from './calls.js';
import type { Call, Values } from './types.js';

/** Gives what to call in place of a wrapper. */
export type Swap = (wrapper: Member) => Member;

/** What every copy of the package in one realm shares, whichever build or version it is. */
export interface Registry {
  /** Each exposed target's scopes, innermost first. */
  readonly scopes: WeakMap<object, Values[]>;
  /** Whether any code has run that was compiled with `overridable`. */
  isUsed?: boolean;

  // `inject.macro/testing` sets the rest.
  /** The replacement values that hold a scope's name now, if any. */
  find?: (scope: Values, name: string) => Values | undefined;
  /** What stands for a value now. */
  fake?: (value: unknown) => unknown;
  swap?: Swap;
  /** The same for a wrapper's parts, if overridable code has led here. Throws if its own fake is missed. */
  enter?: (wrapper: object, run: object, call: Call) => Swap | undefined;
}

export const REGISTRY: unique symbol = /* #__PURE__ */ Symbol.for('inject.macro');

/** On a wrapper: it calls others, and asks for the swap of each. On a `call` and a `run`: that swap. */
export const SWAP: unique symbol = /* #__PURE__ */ Symbol.for('inject.macro.swap');

/** On `shared.fresh` and the like: the wrapper whose fakes are theirs too. */
export const ORIGIN: unique symbol = /* #__PURE__ */ Symbol.for('inject.macro.origin');

export type Realm = { [REGISTRY]?: Registry };

/** Each of our wrappers starts with this, and gets what to ask for each of its parts. */
export function checkFakes(wrapper: object, run: object, call: Call): Swap | undefined {
  const shared = (globalThis as Realm)[REGISTRY];
  // An older copy of `inject.macro/testing` only marks the call.
  return shared && (shared.enter?.(wrapper, run, call) ?? (call as { [SWAP]?: Swap })[SWAP]);
}
