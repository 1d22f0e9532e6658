import type { AnyWrapper } from '../runtime/scope-types.js';

export type Share = <W extends AnyWrapper>(
  wrapper: W,
) => W & { fresh: W; required: W; or(other: AnyWrapper): W };
