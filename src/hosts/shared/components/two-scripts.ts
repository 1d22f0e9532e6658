// Vue and Svelte have a script for the module and one for each instance, and each sees the other.
import { MODULE } from '../../../language/words.js';
import type { ResolvedOptions } from '../../../options.js';
import { scan } from './blocks.js';
import { compileBlock, type File } from './compile-block.js';
import { liveAcrossBlocks, liveForTemplate } from './live.js';
import { refuseLiveInMarkup, refuseMacroInMarkup } from './markup.js';
import type { ExpandedBlock } from './splice.js';
import { snippetNames, withRunes } from './svelte.js';
import { liveNamesOf, topLevelOf, type TopLevel } from './top-level.js';

const NOTHING: TopLevel = { macros: new Map(), imports: [], variables: [], reactive: [] };

function ownNames({ macros, imports, variables }: TopLevel): Set<string> {
  return new Set([...macros.keys(), ...imports, ...variables]);
}

function borrowedMacros(own: TopLevel, other: TopLevel): string {
  const declared = ownNames(own);
  const statements = [...other.macros].map(([name, code]) => (declared.has(name) ? '' : code));
  return [...new Set(statements)].join('');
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
      { before: sharedMacros, after: bridge.inShared },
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

export function expandVueOrSvelte(
  source: string,
  filename: string,
  given: ResolvedOptions,
): (ExpandedBlock | undefined)[] {
  const framework = filename.endsWith('.vue') ? 'vue' : 'svelte';
  const component = scan(source, framework);
  if (!component.blocks.some(({ text }) => text.includes(MODULE))) return [];
  const options = framework === 'svelte' ? withRunes(given, source) : given;
  return expandBlocks({ source, filename, framework, component, options });
}
