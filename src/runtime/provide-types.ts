import type { AsyncWrapper, SetupContext, Wrapper } from './types.js';

export interface Provide {
  /** With an async generator. */
  <
    Scope,
    Args extends readonly unknown[] = unknown[],
    This = unknown,
    Given = Record<string, unknown>,
  >(
    setup: (context: SetupContext<Args, This, Given>) => AsyncGenerator<Scope, unknown, unknown>,
  ): AsyncWrapper<Scope, Given>;
  /** With a generator. */
  <
    Scope,
    Args extends readonly unknown[] = unknown[],
    This = unknown,
    Given = Record<string, unknown>,
  >(
    setup: (context: SetupContext<Args, This, Given>) => Generator<Scope, unknown, unknown>,
  ): Wrapper<Scope, Given>;
  /** With an async function. */
  <
    Scope,
    Args extends readonly unknown[] = unknown[],
    This = unknown,
    Given = Record<string, unknown>,
  >(
    setup: (context: SetupContext<Args, This, Given>) => PromiseLike<Scope>,
  ): AsyncWrapper<Scope, Given>;
  /** With a plain function. */
  <
    Scope,
    Args extends readonly unknown[] = unknown[],
    This = unknown,
    Given = Record<string, unknown>,
  >(
    setup: (context: SetupContext<Args, This, Given>) => Scope,
  ): Wrapper<Awaited<Scope>, Given>;
}
