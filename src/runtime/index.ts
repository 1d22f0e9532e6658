// `around.ts` tells the life of a call, and is the place to start reading.
import * as calls from './around.js';
import * as functions from './functions.js';
import * as names from './names.js';

export { compose } from './compose.js';
export { provide } from './provide.js';
export type { AsyncWrapper, Call, Run, SetupContext, Wrapper } from './types.js';
// The declaration file of a user's generic helper names these. Spelled out, they grow too long.
export type { Merge, NamesIn } from './compose-types.js';
export type { NeedsOf, ScopeNeed, SetupNeeds, Unmet, UnmetScope } from './need-types.js';

// The rest is for compiled code of this version of the package, and for nothing else.
export { setLength, setName } from './functions.js';
export { checkNames, gather } from './names.js';
export { allowFakes, expose, overridable } from './overridable.js';

// These run on every call, and in CommonJS a re-export would be a slow getter.
export const around = calls.around;
export const arrayOf = functions.arrayOf;
export const inferred = names.inferred;
export const listed = names.listed;
export const objectOf = names.objectOf;
