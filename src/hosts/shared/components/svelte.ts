// The names that Svelte's compiler gives a meaning.
import type { ResolvedOptions } from '../../../options.js';
import type { Component } from './blocks.js';

/** Svelte keeps every name with a `$` in front for runes and stores, so none is inferred. */
export function withRunes(options: ResolvedOptions, text: string): ResolvedOptions {
  return { ...options, globals: [...options.globals, ...(text.match(/\$[\w$]+/g) ?? [])] };
}

export function snippetNames({ markupCode }: Component): string[] {
  return markupCode.flatMap(({ text }) => /^\{\s*#snippet\s+([\w$]+)/.exec(text)?.[1] ?? []);
}
