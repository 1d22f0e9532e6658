export { provide } from './provide.js';
export type { Call, Run, SetupContext, Wrapper } from './types.js';

// Compiled code calls these, so their names and arguments never change.
export { checkNames } from './check.js';
export { setLength } from './length.js';
export { expose, overridable } from './overridable.js';
