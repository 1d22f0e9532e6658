/** A mistake of the user's, printed without a stack. */
export class UsageError extends Error {}

export const CANNOT_EMIT =
  'inject-macro cannot emit with TypeScript 7.0. Upgrade with `npm install -D typescript@7.1`.';
