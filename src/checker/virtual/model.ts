import type { Mapping, Range } from './mapping.js';

/** What a file that uses the macro must have. */
export const SPECIFIER = /(['"`])inject\.macro(\/testing)?\1/;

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
  /** A `fixed` name cannot be renamed: a private field's parameter, or a global under a wrapper. */
  readonly origin: 'key' | 'list' | 'inferred' | 'parameter' | 'fixed';
  readonly uses: readonly Range[];
  /** Virtual offsets, one for each rendering. */
  readonly variable: number[];
  /** The one that gives the type, and then that of each stacked wrapper's scope. */
  readonly property: number[];
  /** A read of the file's `declare const` of this name, and its key for `override`. */
  readonly others: number[];
}

export function linkOf(name: string, source: Range, origin: Link['origin'], uses: Range[]): Link {
  return { name, source, origin, uses, variable: [], property: [], others: [] };
}

export interface Site {
  readonly call: Range;
  readonly callee: Range;
  /** The target's braces, if it has any. */
  readonly body: Range | undefined;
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

/** A text for one request of an editor, where the usual one would hide the answer. */
export interface Variant {
  /** An inferred name that is used at one of these source offsets is not declared. */
  readonly free?: readonly number[];
  /** More variables, for TypeScript to suggest. */
  readonly suggested?: readonly string[];
  /** The macro's calls keep all their arguments. */
  readonly keepsCalls?: boolean;
  /** A `declare const` of an injected name is not read, so that nothing is imported for it. */
  readonly skipsAmbients?: boolean;
}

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
  /** The virtual offset from which all text is generated. */
  readonly ending: number;
  /** Whether the source may have syntax errors, which this text does not show. */
  readonly isUnfinished: boolean;
  /** Whether some of the source could not be read, so that a name may have uses that are not seen. */
  readonly isPartial: boolean;
  readonly errors: readonly MacroError[];
  readonly sites: readonly Site[];
  readonly links: readonly Link[];
  /** The source offsets of shorthand properties that are spelled out in the virtual text. */
  readonly shorthands: ReadonlySet<number>;
  /** The source offsets of the macro's decorators. */
  readonly decorators: ReadonlySet<number>;
}
