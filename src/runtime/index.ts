import * as calls from './calls.js';
import * as names from './names.js';

export { compose } from './compose.js';
export { provide } from './provide.js';
export type { AsyncWrapper, Call, Run, SetupContext, Wrapper } from './types.js';
// The declaration file of a user's generic helper names these. Spelled out, they grow too long.
export type { Merge, NamesIn } from './compose-types.js';
export type { NeedsOf, ScopeNeed, SetupNeeds, Unmet, UnmetScope } from './need-types.js';

// Compiled code calls these, so their names and arguments never change.
export { checkNames } from './check.js';
export { awaited, setLength, setName } from './functions.js';
export { gather } from './names.js';
export { expose, overridable, overridableWrapper } from './overridable.js';

// These run on every call, and in CommonJS a re-export would be a slow getter.
export const callable = calls.callable;
export const confirm = names.confirm;
export const readable = names.readable;
