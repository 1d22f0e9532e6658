// What the package's entries tell each other. A program may load several builds of them, such as
// the ES module and the CommonJS one, so this stands on `globalThis` under a registered symbol.
import type { Call, Run, Values } from './types.js';

/** The key of `Realm` on `globalThis`, `Made` on a wrapper, `Source` on a `run` and `Notes` on a call. */
export const INTERNAL: unique symbol = /* #__PURE__ */ Symbol.for('inject.macro.internal');

/** Any wrapper, as the runtime sees it. */
export interface Wrapping {
  /** `compose` gives a wrapper from `provide` its `scope` apart from the call. */
  (run: Run<unknown>, call: Call, scope?: Values): unknown;
  [INTERNAL]?: Made | undefined;
}

/** On a wrapper that this package has made. */
export interface Made {
  readonly by: 'provide' | 'compose' | 'share';
  /** For `shared.fresh` and the like: `shared`, whose fakes stand for them too. */
  readonly origin?: Wrapping | undefined;
}

/** Calls an action in other scopes, or with other fakes, than those of the running code. */
export type Enter = <Result>(action: () => Result) => Result;

/** On a `run` that this package has given to a wrapper by hand, which may pass it to one of ours. */
export interface Source {
  readonly call: NotedCall;
  /** Goes back to the scopes and fakes of that call. */
  readonly resume?: Enter;
}

export type SourcedRun = Run<unknown> & { [INTERNAL]?: Source | undefined };

/** What a wrapper of ours tells the hooks about the wrappers inside it. */
export interface Notes {
  /** The fakes that are running, and so are not put in again for the real wrapper inside them. */
  readonly fakes?: readonly object[];
  /** Set inside `share`: ends the shared scope, when a wrapper has ended before its generator. */
  readonly giveUp?: () => void;
}

export type NotedCall = Call & { readonly [INTERNAL]?: Notes };

/** A copy of a call, with more notes. */
export function withNotes(call: NotedCall, notes: Notes): NotedCall {
  return Object.assign({}, call, { [INTERNAL]: Object.assign({}, call[INTERNAL], notes) });
}

export interface Realm {
  /** What `inject.macro/testing` keeps. */
  layers?: object;
  /** The hook of `inject.macro/testing`, from when that is loaded. */
  fakes?: {
    around(wrapper: Wrapping, outer: NotedCall | undefined): Wrapping;
    /** Gives a job for later the fakes of the running code. */
    keep(job: () => unknown): () => unknown;
    /** Read and write a name of an overridable `inject`, whose own values are `values`. */
    read(values: Values, name: string, scope: Values): unknown;
    write(values: Values, name: string, value: unknown, scope: Values): boolean;
  };
  /** The hook of `inject.macro/share`, from when the first shared wrapper is made. */
  scopes?: {
    around(wrapper: Wrapping, outer: NotedCall | undefined): Wrapping;
    /** Gives each step of a generator the scopes of the running code. */
    keep(steps: Generator): Generator;
  };
  /** Whether any code is compiled with `overridable`. */
  isOverridable?: true;
  /** For each target of such code, its scopes, innermost first. */
  targets?: WeakMap<object, Values[]>;
  /** The `args` of each call in which a plain function has returned a generator. */
  generatorCalls?: WeakSet<object>;
}

function findRealm(): Realm {
  const found = (Reflect.get(globalThis, INTERNAL) ?? {}) as Realm;
  // An assignment would throw where `globalThis` is frozen.
  Reflect.set(globalThis, INTERNAL, found);
  return found;
}

export const realm: Realm = /* #__PURE__ */ findRealm();
