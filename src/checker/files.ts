// Which files get a virtual text. Babel's parser is loaded for the first of them.
import { createRequire } from 'node:module';
import { MODULE } from '../language/words.js';
import { resolveOptions, type ResolvedOptions } from '../options.js';
import type * as Virtual from './virtual/index.js';
import { SPECIFIER, type Purpose, type Variant, type VirtualFile } from './virtual/model.js';

export const PLUGIN = `${MODULE}/ts-plugin`;

const load = createRequire(__filename);

/** Also `styles.d.css.ts`, which describes a file of another kind. */
export function isDeclarationFile(fileName: string): boolean {
  return /\.d\.([^/\\.]+\.)?[cm]?ts$/.test(fileName);
}

/** Whether an output holds declarations or their map, and so no JavaScript. */
export function isDeclarationOutput(fileName: string): boolean {
  return isDeclarationFile(fileName.replace(/\.map$/, ''));
}

export function isSourceFile(fileName: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(fileName) && !isDeclarationFile(fileName);
}

export function mentionsMacro(source: string): boolean {
  return SPECIFIER.test(source);
}

export function purposeOf(options: Record<string, unknown>): Purpose {
  return (options.declaration || options.composite) && !options.noEmit ? 'declarations' : 'check';
}

export function loadVirtual(): typeof Virtual {
  return load('./virtual/index.js') as typeof Virtual;
}

/** Returns nothing for a text that does not use the macro. */
export function virtualFileOf(
  source: string,
  fileName: string,
  options: ResolvedOptions,
  purpose: Purpose,
  variant: Variant = {},
): VirtualFile | undefined {
  if (!mentionsMacro(source)) return undefined;
  return loadVirtual().createVirtualFile(source, fileName, options, purpose, variant);
}

/** The options in the plugin's entry of a tsconfig.json. Throws when they are wrong. */
export function optionsOf(entry: object | undefined): ResolvedOptions {
  // tsserver marks the entry of a plugin that the editor brings along as `global`.
  const options = Object.entries(entry ?? {}).filter(([key]) => key !== 'name' && key !== 'global');
  return resolveOptions(Object.fromEntries(options));
}
