// Compiles a block as a module of its own, with statements around it for what it sees of the file.
import { Lines } from '../../../lines.js';
import type { ResolvedOptions } from '../../../options.js';
import { types } from '../../../text-route/babel-parts.js';
import { compile, SourceError } from '../../../text-route/compile.js';
import { errorAt } from '../positions.js';
import type { Block, Component, Framework } from './blocks.js';
import type { Surroundings } from './live.js';
import type { ExpandedBlock } from './splice.js';

export interface File {
  readonly source: string;
  readonly filename: string;
  readonly framework: Framework;
  readonly component: Component;
  readonly options: ResolvedOptions;
}

/** Starts the statements that only the compiler is to see. */
const CUT = '_cut$here';

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

function isVariableName(word: string): boolean {
  return types.isValidIdentifier(word) && word !== 'arguments' && word !== 'eval';
}

/** `outer` has the names that are declared elsewhere in the file, which are never inferred. */
export function compileBlock(
  { source, filename, options }: File,
  block: Block,
  { before = '', after = '', finish = (code) => code }: Partial<Surroundings> = {},
  outer: string[] = [],
): ExpandedBlock | undefined {
  // A name that the compiler lifts to the top keeps its spelling if nothing else has it, and the
  // template would then see it. So each word of the block is spelt once more.
  const words = [...new Set(block.text.match(WORD))].filter(isVariableName);
  // With an export of ours the compiler adds none, which `<script setup>` would refuse.
  const unseen = `let ${[`${CUT} = (${words.join()}) => 0`, ...new Set(outer)].join()}; export {};`;
  // The file keeps its line numbers, unless the block ends in a line comment.
  const gap = /\/\/.*$/.test(block.text) ? '\n' : '';
  const text = `${before}${block.text}${gap};${after}${unseen}`;
  let result;
  try {
    result = compile(text, `${filename}.${block.language}`, options);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const offset = new Lines(text).offsetOf([error.loc.line - 1, error.loc.column]) - before.length;
    // One in the statements around the block is shown at its nearer end.
    const inBlock = Math.min(Math.max(offset, 0), block.text.length);
    throw errorAt(error.reason, source, filename, block.start + inBlock);
  }
  if (!result) return undefined;
  const code = result.code.slice(0, result.code.lastIndexOf(`let ${CUT}`));
  return { block, lead: before.length, code: finish(code), map: result.map };
}
