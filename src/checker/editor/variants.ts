// The requests that the usual virtual text cannot answer, and the text that each needs.
import { contains, type Range } from '../virtual/mapping.js';
import type { Link, Variant, VirtualFile } from '../virtual/model.js';

/** A word that is being typed is no injected name yet, or nothing would be imported for it. */
export function forCompletion(position: number): Variant {
  return { free: [position] };
}

/** The usual text takes the target out of the call, so another overload would show. */
export function forSignature(file: VirtualFile | undefined, position: number): Variant | undefined {
  const isInside = ({ start, end }: Range): boolean => start < position && position < end;
  const isOfMacro = file?.sites.some(
    ({ call, body }) => isInside(call) && !(body && isInside(body)),
  );
  return isOfMacro ? { keepsCalls: true } : undefined;
}

export function forCallee(file: VirtualFile | undefined, position: number): Variant | undefined {
  const isOfMacro = file?.sites.some(({ callee }) => contains(callee, position));
  return isOfMacro ? { keepsCalls: true } : undefined;
}

export const FOR_REFACTORING: Variant = { skipsAmbients: true };

/** The inferred names that their scopes lack, given the virtual offsets of the file's errors. */
export function lackingIn({ links }: VirtualFile, errors: readonly number[]): Link[] {
  return links.filter(
    ({ origin, property: [first = -1] }) => origin === 'inferred' && errors.includes(first),
  );
}

/** TypeScript offers an import or another spelling only for a name that it cannot find. */
export function forFixes(lacking: readonly Link[], suggested: string[] = []): Variant | undefined {
  const free = lacking.map(({ source }) => source.start);
  return free.length + suggested.length > 0 ? { free, suggested } : undefined;
}
