// For hosts that resolve packages as a browser does. Edge runtimes and jsdom are among them, and have
// the class all the same.
import type * as Hooks from 'node:async_hooks';
import { misuse } from '../runtime/check.js';
import { shareOn } from './share.js';
import type { Share } from './types.js';

export type { AsyncSharedWrapper, Shared, SharedWrapper } from './types.js';

interface Host extends Partial<typeof Hooks> {
  process?: { getBuiltinModule?: (name: string) => typeof Hooks | undefined };
}

export const share: Share = /* #__PURE__ */ shareOn(() => {
  const host = globalThis as Host;
  const found =
    host.AsyncLocalStorage ?? host.process?.getBuiltinModule?.('async_hooks')?.AsyncLocalStorage;
  if (found) return found;
  throw misuse(
    'share() needs AsyncLocalStorage, which a browser lacks. Keep this module on the server, or use the wrapper without share()',
  );
});
