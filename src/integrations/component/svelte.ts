// The names that Svelte's compiler gives a meaning, and those that its markup uses.
import type { ResolvedOptions } from '../../options.js';
import type { Component } from './blocks.js';

/** Svelte keeps every name with a `$` in front for runes and stores, so none is inferred. */
export function withRunes(options: ResolvedOptions, text: string): ResolvedOptions {
  return { ...options, globals: [...options.globals, ...(text.match(/\$[\w$]+/g) ?? [])] };
}

export function snippetNames({ markupCode }: Component): string[] {
  return markupCode.flatMap(({ text }) => /^\{\s*#snippet\s+([\w$]+)/.exec(text)?.[1] ?? []);
}

/** What is no variable, or else a word. A template literal may hold variables, so it is searched. */
const WORD =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|^\{\s*[#:/@]\w+|(?<!\.)\.\s*[\w$]+|(?<=[{,]\s*)[\w$]+\s*:|([\p{ID_Continue}$]+)/gu;

/** Where the markup first has a variable of that name. It may be one that the markup declares. */
export function useInMarkup({ markupCode }: Component, name: string): number | undefined {
  for (const { start, text } of markupCode) {
    // An apostrophe in a template literal starts no string.
    const code = text.includes('`') ? text.replace(/["']/g, ' ') : text;
    const use = [...code.matchAll(WORD)].find(([, word]) => word === name || word === `$${name}`);
    if (use) return start + use.index;
  }
  return undefined;
}
