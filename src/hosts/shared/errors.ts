// The errors that only an integration can find. docs/bundlers.md explains them.

/** Makes a host print an error's message alone. */
export function withoutStack(error: Error): Error {
  return Object.assign(error, { stack: '', hideStack: true });
}

export function userError(message: string): Error {
  return withoutStack(Object.assign(new Error(message), { name: 'MacroError' }));
}

const USUAL_CAUSE =
  'The macro is expanded in scripts and in Vue, Svelte and MDX files, before other plugins run. ' +
  'If this is another kind of file, or a plugin adds the import, use the macro in a script ' +
  'and import that.';

export function notExpanded(file: string, cause = USUAL_CAUSE): string {
  return (
    `inject.macro(not-expanded): ${file} still imports "inject.macro", ` +
    `which would throw at run time. ${cause}`
  );
}

export function notFirst(other: string, mend: string): string {
  return (
    `inject.macro(not-first): ${other} rewrote this file before the macro was expanded, ` +
    `which can change what its names mean. ${mend}`
  );
}
