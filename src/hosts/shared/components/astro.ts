// Expands an Astro component's frontmatter and its scripts for the browser. None sees another.
import type * as t from '@babel/types';
import { contains, nameOf } from '../../../analyze/search.js';
import { MODULE } from '../../../language/words.js';
import type { ResolvedOptions } from '../../../options.js';
import { types } from '../../../text-route/babel-parts.js';
import { parseSource } from '../../../text-route/parse.js';
import { importsMacro } from '../languages.js';
import { errorAt } from '../positions.js';
import { scan, type Block } from './blocks.js';
import { compileBlock, type File } from './compile-block.js';
import { refuseLiveInMarkup, refuseMacroInMarkup } from './markup.js';
import type { ExpandedBlock } from './splice.js';
import { liveNamesOf, programOf, topLevelOf } from './top-level.js';

const SUPPLIED = ['Astro', 'Fragment', '$$result', '$$props', '$$slots'];

/** Whether the text is a whole program, so that what follows is in no string or comment. */
function isWhole(text: string, language: string): boolean {
  try {
    const last = parseSource(text, `block.${language}`).comments?.at(-1);
    return last?.type !== 'CommentLine' || last.end !== text.length;
  } catch {
    return false;
  }
}

/** It runs from a `---` ahead of all tags to the next one in code. Astro 7 lets it have JSX. */
function frontmatterOf(source: string): Block | undefined {
  const start = /^(?:<!--(?:(?!-->).)*-->|[^<{])*?---/s.exec(source)?.[0].length;
  if (start === undefined) return undefined;
  const rest = source.slice(start);
  const upTo = (length: number, language: string): Block => {
    // The closing fence keeps a line of its own.
    const text = rest.slice(0, length).replace(/\r?\n[ \t]*$/, '');
    return { start, end: start + text.length, text, language, isInstance: true };
  };
  for (const { index } of rest.matchAll(/-{3,}/g)) {
    const language = ['ts', 'tsx'].find((each) => isWhole(rest.slice(0, index), each));
    if (language) return upTo(index, language);
  }
  // It has a syntax error, which the compiler reports.
  const end = rest.search(/^---/m);
  return end < 0 ? undefined : upTo(end, 'ts');
}

/**
 * Astro moves the exports out of the frontmatter, whose other statements run for each render.
 * Returns the offset of the first export that expansion has tied to such a statement.
 */
function strandedExport({ start, text, language }: Block, code: string): number | undefined {
  const written = topLevelOf(text, language).variables;
  const { variables } = topLevelOf(code, language);
  const isAdded = (name = ''): boolean => variables.includes(name) && !written.includes(name);
  const exportsOf = (each: string): t.Statement[] =>
    programOf(each, language).body.filter(({ type }) => type.startsWith('Export'));
  const index = exportsOf(code).findIndex((statement) =>
    contains(types.VISITOR_KEYS, statement, (node) => isAdded(nameOf(node))),
  );
  return index < 0 ? undefined : start + (exportsOf(text)[index]?.start ?? 0);
}

function expandFrontmatter(file: File, block: Block): ExpandedBlock | undefined {
  const options = { ...file.options, globals: [...file.options.globals, ...SUPPLIED] };
  const expanded = compileBlock({ ...file, options }, block);
  if (!expanded) return undefined;
  refuseMacroInMarkup(file, [...topLevelOf(block.text, block.language).macros.keys()]);
  refuseLiveInMarkup(file, liveNamesOf(block.text, block.language, options));
  const stranded = strandedExport(block, expanded.code);
  if (stranded === undefined) return expanded;
  const reason =
    'inject.macro(bad-position): this export needs a variable beside it, and Astro moves exports ' +
    'away from the rest of the frontmatter. Move it and the live names that it uses to a module ' +
    'of their own, and import it.';
  throw errorAt(reason, file.source, file.filename, stranded);
}

function expandClientScript(file: File, block: Block): ExpandedBlock | undefined {
  if (!block.text.includes(MODULE)) return undefined;
  if (!block.isInline) return compileBlock(file, block);
  if (!importsMacro(block.text)) return undefined;
  const reason =
    'inject.macro(bad-position): Astro does not bundle a script that has attributes, so it cannot ' +
    'use the macro. Remove them, or move this code to a <script> that has none.';
  throw errorAt(reason, file.source, file.filename, block.start + block.text.indexOf(MODULE));
}

export function expandAstro(
  source: string,
  filename: string,
  options: ResolvedOptions,
): (ExpandedBlock | undefined)[] {
  const frontmatter = frontmatterOf(source);
  const component = scan(source, 'astro', frontmatter?.end);
  const file: File = { source, filename, framework: 'astro', component, options };
  return [
    frontmatter?.text.includes(MODULE) ? expandFrontmatter(file, frontmatter) : undefined,
    ...component.blocks.map((block) => expandClientScript(file, block)),
  ];
}
