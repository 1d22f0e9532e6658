/** A mistake of the user's, printed without a stack. */
export class UsageError extends Error {}
