import type { Component } from './blocks.js';

/** What is no variable, or else a word. A template literal may hold variables, so it is searched. */
const WORD =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|^\{\s*[#:/@]\w+|(?<!\.)\.\s*[\w$]+|(?<=[{,]\s*)[\w$]+\s*:|([\p{ID_Continue}$]+)/gu;

/** Where the markup first has a variable of that name. It may be one that the markup declares. */
export function useInMarkup(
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
