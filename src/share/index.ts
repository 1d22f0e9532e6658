import { AsyncLocalStorage } from 'node:async_hooks';
import { contextOn, shareOn } from './host.js';
import type { Context, Share } from './types.js';

export type {
  AsyncContextWrapper,
  AsyncSharedWrapper,
  Contextual,
  ContextWrapper,
  Shared,
  SharedWrapper,
} from './types.js';

/**
 * Makes a wrapper for work that commits or rolls back, which runs `wrapper` for the first call only.
 * All that this call makes or awaits joins it, gets the same names, and fails with it.
 */
export const share: Share = /* #__PURE__ */ shareOn(() => AsyncLocalStorage);

/** Makes a wrapper whose names all that descends from a call can read, with `.required` or `.or`. */
export const context: Context = /* #__PURE__ */ contextOn(() => AsyncLocalStorage);
