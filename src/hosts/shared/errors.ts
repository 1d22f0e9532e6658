// The errors that only a host can find. docs/errors.md explains them.

/** Makes a host print an error's message alone. */
export function withoutStack(error: Error): Error {
  return Object.assign(error, { stack: '', hideStack: true });
}

export function userError(message: string): Error {
  return withoutStack(Object.assign(new Error(message), { name: 'MacroError' }));
}

/** Hosts differ in the kinds of file that they let us expand, but all have scripts. */
const USUAL_CAUSE =
  'Either another plugin or loader added the import, or this kind of file is not expanded here. ' +
  'Write the import and its calls in a .js, .jsx, .ts or .tsx file of your own, and import that.';

export function notExpanded(file: string, cause = USUAL_CAUSE): string {
  return (
    `inject.macro(not-expanded): ${file} still imports "inject.macro", ` +
    `which would throw at run time. ${cause}`
  );
}

export function notFirst(other: string, fix: string): string {
  return (
    `inject.macro(not-first): ${other} rewrote this file before the macro was expanded, ` +
    `which can change what its names mean. ${fix}`
  );
}
