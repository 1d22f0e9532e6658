import type { Mapping, Range } from './mapping.js';

/** The start of every generated name. An injected name that must be unique ends in it and a number. */
export const MARK = '__injected_';

/** Gives names in TypeScript's messages back the spelling that they have in the source. */
export function unmark(text: string): string {
  return text.replace(/__injected_\d+/g, '');
}

/** A variable and a property that the macro gives one name. */
export interface Link {
  readonly name: string;
  /** The key or list entry that writes the name out, or its first use. */
  readonly source: Range;
  readonly origin: 'key' | 'list' | 'inferred' | 'parameter';
  readonly uses: number;
  /** Virtual offsets, one for each rendering. */
  readonly variable: number[];
  readonly property: number[];
}

export interface Site {
  /** The source in which the names are visible. */
  readonly target: Range;
  /** The generated variable that holds the scope. */
  readonly scope: string;
  /** What the names end in, for a decorator. */
  readonly suffix: string;
  readonly links: readonly Link[];
  /** For inferred names: a virtual offset where completion lists the scope's properties. */
  readonly probe: number[];
}

/**
 * What a virtual text is made for. The editor's survives half-typed code and serves completion. One
 * that declarations are written from exports nothing that the source does not.
 */
export type Purpose = 'editor' | 'check' | 'declarations';

export interface MacroError extends Range {
  readonly message: string;
  /** TypeScript is likely to have its own words for it. */
  readonly isSyntax?: boolean;
}

/** What TypeScript is shown in place of a file that uses the macro. */
export interface VirtualFile {
  readonly source: string;
  readonly text: string;
  readonly mapping: Mapping;
  readonly errors: readonly MacroError[];
  readonly sites: readonly Site[];
  readonly links: readonly Link[];
  /** The source offsets of shorthand properties that are spelled out in the virtual text. */
  readonly shorthands: ReadonlySet<number>;
  /** The source offsets of the macro's decorators. */
  readonly decorators: ReadonlySet<number>;
}
