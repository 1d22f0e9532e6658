import globals from './globals.json';
import words from './words.json';

export const MODULE = 'inject.macro';
export const RUNTIME = 'inject.macro/runtime';

/** Globals that are never inferred as injected names. */
export const PROTECTED_GLOBALS: ReadonlySet<string> = new Set(Object.values(globals).flat());

/** The standard keys of `Object.prototype`. */
export const OBJECT_PROTOTYPE_KEYS: ReadonlySet<string> = new Set(words.objectPrototype);

const RESERVED: ReadonlySet<string> = new Set(words.reserved);

export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}$_](?:[\p{ID_Continue}$]|\u200c|\u200d)*$/u.test(text);
}

/** Whether strict code can declare a variable of this name. */
export function isVariableName(text: string): boolean {
  return isIdentifierName(text) && !RESERVED.has(text);
}

/** React and its tools know a component and a hook by the name alone. */
export const COMPONENT = /^[A-Z]/;
export const HOOK = /^use[A-Z0-9]/;

/** babel-jest lets a `jest.mock` factory use outer variables of such a name, and no others. */
export const MOCK = /^mock/i;
