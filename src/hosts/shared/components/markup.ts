// Refuses the names that markup cannot use.
import { errorAt } from '../positions.js';
import type { Component } from './blocks.js';
import type { File } from './compile-block.js';
import type { LiveName } from './top-level.js';

/** What is no variable, or else a word. A template literal may hold variables, so it is searched. */
const WORD =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|^\{\s*[#:/@]\w+|(?<!\.)\.\s*[\w$]+|(?<=[{,]\s*)[\w$]+\s*:|([\p{ID_Continue}$]+)/gu;

/** Where the markup first has a variable of that name. It may be one that the markup declares. */
function useInMarkup(
  { markupCode }: Component,
  name: string,
  followedBy = /^/,
): number | undefined {
  for (const { start, text } of markupCode) {
    // An apostrophe in a template literal starts no string.
    const code = text.includes('`') ? text.replace(/["']/g, ' ') : text;
    const use = [...code.matchAll(WORD)].find(
      ({ 1: word, index }) =>
        (word === name || word === `$${name}`) && followedBy.test(code.slice(index + word.length)),
    );
    if (use) return start + use.index;
  }
  return undefined;
}

/** Svelte and Astro have no variable whose reads and writes we could catch. */
export function refuseLiveInMarkup(file: File, live: LiveName[]): void {
  const { source, filename, framework, component } = file;
  const host = framework === 'astro' ? 'Astro' : 'Svelte';
  for (const { name } of live) {
    const use = useInMarkup(component, name);
    if (use === undefined) continue;
    const reason =
      `inject.macro(bad-position): "${name}" is a live name, which ${host}'s markup cannot see. ` +
      `Read the object's property here, or rename the markup's own "${name}".`;
    throw errorAt(reason, source, filename, use);
  }
}

export function refuseMacroInMarkup(file: File, macros: string[]): void {
  const { source, filename, framework, component } = file;
  const place = framework === 'astro' ? 'the frontmatter' : 'a script block';
  for (const name of macros) {
    const use = useInMarkup(component, name, /^\s*(\.(live|around)\s*)?\(/);
    if (use === undefined) continue;
    const reason =
      `inject.macro(bad-position): ${name} is a macro, and is expanded only in scripts. ` +
      `Move this call into ${place}, and use its result here.`;
    throw errorAt(reason, source, filename, use);
  }
}
