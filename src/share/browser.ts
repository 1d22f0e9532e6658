// For hosts that resolve packages as a browser does. Edge runtimes and jsdom are among them, and have
// the class all the same.
import type * as Hooks from 'node:async_hooks';
import { misuse } from '../runtime/check.js';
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

interface Host extends Partial<typeof Hooks> {
  process?: { getBuiltinModule?: (name: string) => typeof Hooks | undefined };
}

function findClass(): typeof Hooks.AsyncLocalStorage {
  const host = globalThis as Host;
  const found =
    host.AsyncLocalStorage ?? host.process?.getBuiltinModule?.('async_hooks')?.AsyncLocalStorage;
  if (found) return found;
  throw misuse(
    'share() and context() need AsyncLocalStorage, which a browser lacks. Keep this module on the server, or use the wrapper by itself',
  );
}

export const share: Share = /* #__PURE__ */ shareOn(findClass);
export const context: Context = /* #__PURE__ */ contextOn(findClass);
