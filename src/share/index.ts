import { AsyncLocalStorage } from 'node:async_hooks';
import { shareOn } from './share.js';
import type { Share } from './types.js';

export type { AsyncSharedWrapper, Shared, SharedWrapper } from './types.js';

/**
 * Makes a wrapper that runs `wrapper` for the first call only. All that this call makes or awaits
 * joins it, and gets the same names.
 */
export const share: Share = /* #__PURE__ */ shareOn(() => AsyncLocalStorage);
