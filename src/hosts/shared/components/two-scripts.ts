// Expands the script blocks of a Vue or Svelte component. Each is compiled as a module of its own,
// with a few statements around it that stand for what it sees of the other.
import { MODULE } from '../../../language/words.js';
import type { ResolvedOptions } from '../../../options.js';
import { types } from '../../../text-route/babel-parts.js';
import { compile, SourceError, type Compiled } from '../../../text-route/compile.js';
import { errorAt, positionAt } from '../positions.js';
import { scan, type Block, type Component, type Framework } from './blocks.js';
import { liveAcrossBlocks, liveForTemplate, type Surroundings } from './live.js';
import { useInMarkup } from './markup.js';
import { inFile, splice, type ExpandedBlock } from './splice.js';
import { snippetNames, withRunes } from './svelte.js';
import { liveNamesOf, topLevelOf, type LiveName, type TopLevel } from './top-level.js';

interface File {
  readonly source: string;
  readonly filename: string;
  readonly framework: Framework;
  readonly component: Component;
  readonly options: ResolvedOptions;
}

/** Starts the statements that only the compiler is to see. */
const CUT = '_cut$here';

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

const NOTHING: TopLevel = { macros: new Map(), imports: [], variables: [], reactive: [] };

function isVariableName(word: string): boolean {
  return types.isValidIdentifier(word) && word !== 'arguments' && word !== 'eval';
}

function ownNames({ macros, imports, variables }: TopLevel): Set<string> {
  return new Set([...macros.keys(), ...imports, ...variables]);
}

function borrowedMacros(own: TopLevel, other: TopLevel): string {
  const declared = ownNames(own);
  const statements = [...other.macros].map(([name, code]) => (declared.has(name) ? '' : code));
  return [...new Set(statements)].join('');
}

/** `outer` has the names that are declared elsewhere in the file, which are never inferred. */
function compileBlock(
  { source, filename, options }: File,
  block: Block,
  { before, after, finish }: Surroundings,
  outer: string[],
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
    const own = { line: error.loc.line - 1, column: error.loc.column };
    const { line, column } = inFile(positionAt(source, block.start), before.length, own);
    throw new SourceError(error.reason, source, filename, { line: line + 1, column });
  }
  if (!result) return undefined;
  const code = result.code.slice(0, result.code.lastIndexOf(`let ${CUT}`));
  return { block, lead: before.length, code: finish(code), map: result.map };
}

/** Svelte has no variable whose reads and writes we could catch. */
function refuseLiveInMarkup({ source, filename, component }: File, live: LiveName[]): void {
  for (const { name } of live) {
    const use = useInMarkup(component, name);
    if (use === undefined) continue;
    const reason =
      `inject.macro(bad-position): "${name}" is a live name, which Svelte's markup cannot see. ` +
      `Read the object's property here, or rename the markup's own "${name}".`;
    throw errorAt(reason, source, filename, use);
  }
}

function refuseMacroInMarkup({ source, filename, component }: File, macros: string[]): void {
  for (const name of macros) {
    const use = useInMarkup(component, name, /^\s*(\.(live|around)\s*)?\(/);
    if (use === undefined) continue;
    const reason =
      `inject.macro(bad-position): ${name} is a macro, and is expanded only in scripts. ` +
      'Move this call into a script block, and use its result here.';
    throw errorAt(reason, source, filename, use);
  }
}

function expandBlocks(file: File): (ExpandedBlock | undefined)[] {
  const { component, framework, options } = file;
  const shared = component.blocks.find(({ isInstance }) => !isInstance);
  const instance = component.blocks.find(({ isInstance }) => isInstance);
  const inShared = shared ? topLevelOf(shared.text, shared.language) : NOTHING;
  const inInstance = instance ? topLevelOf(instance.text, instance.language) : NOTHING;
  const snippets = snippetNames(component);
  const without = (declared: Set<string>, names: string[]): string[] =>
    names.filter((name) => !declared.has(name));

  // Both frameworks lift the instance's imports to the module.
  const sharedMacros = borrowedMacros(inShared, inInstance);
  const instanceNames = ownNames(inInstance);
  const seen = without(instanceNames, [...inShared.macros.keys()]);
  refuseMacroInMarkup(
    file,
    instance || framework === 'svelte' ? [...seen, ...inInstance.macros.keys()] : [],
  );
  const sharedLive = shared
    ? liveNamesOf(sharedMacros + shared.text, shared.language, options)
    : [];
  const inherited = sharedLive.filter(({ name }) => !instanceNames.has(name));
  const bridge = liveAcrossBlocks(instance ? inherited : []);
  const first =
    shared &&
    compileBlock(
      file,
      shared,
      { before: sharedMacros, after: bridge.inShared, finish: (code) => code },
      without(ownNames(inShared), [...inInstance.imports, ...snippets]),
    );

  const before = borrowedMacros(inInstance, inShared) + bridge.inInstance;
  const live = instance
    ? liveNamesOf(before + instance.text, instance.language, options)
    : inherited;
  if (framework === 'svelte') refuseLiveInMarkup(file, live);
  if (!instance) return [first];

  // The names that the first block has after expansion are also ones to keep clear of.
  const outer = first ? topLevelOf(first.code, first.block.language) : inShared;
  const declared = new Set([...instanceNames, ...inherited.map(({ name }) => name)]);
  const second = compileBlock(
    file,
    instance,
    { ...liveForTemplate(framework === 'vue' ? live : []), before },
    without(declared, [...outer.imports, ...outer.variables, ...inInstance.reactive, ...snippets]),
  );
  return [first, second];
}

/** Returns nothing when no script block uses the macro. */
export function compileComponent(
  source: string,
  filename: string,
  given: ResolvedOptions,
): Compiled | undefined {
  const framework = filename.endsWith('.vue') ? 'vue' : 'svelte';
  const component = scan(source, framework);
  if (!component.blocks.some(({ text }) => text.includes(MODULE))) return undefined;
  const options = framework === 'svelte' ? withRunes(given, source) : given;
  const blocks = expandBlocks({ source, filename, framework, component, options });
  const expanded = blocks.filter((block) => block !== undefined);
  return expanded.length > 0 ? splice(source, filename, expanded) : undefined;
}
