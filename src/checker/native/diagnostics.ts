// A program's diagnostics in the stages in which tsc asks for them, moved from virtual texts to sources.
import { MACRO_ERROR, placeAnywhere, placeDiagnostics, type Phase } from '../placement.js';
import type { Range } from '../virtual/mapping.js';
import { unmark, type MacroError } from '../virtual/model.js';
import type { Diagnostic, Program } from './installed.js';
import type { Sources } from './sources.js';

export function macroError(fileName: string, { start, end, message }: MacroError): Diagnostic {
  return { fileName, pos: start, end, code: MACRO_ERROR, text: message };
}

const rangeOf = ({ pos, end }: Diagnostic): Range => ({ start: pos, end });

function unmarked(diagnostic: Diagnostic): Diagnostic {
  const { text, messageChain } = diagnostic;
  return { ...diagnostic, text: unmark(text), messageChain: messageChain?.map(unmarked) };
}

function move(diagnostic: Diagnostic, { start, end }: Range, hint?: string): Diagnostic {
  const hints = hint ? [{ pos: 0, end: 0, code: diagnostic.code, text: hint }] : [];
  const messageChain = [...(diagnostic.messageChain ?? []), ...hints];
  return { ...diagnostic, pos: start, end, messageChain };
}

export function restore(all: readonly Diagnostic[], sources: Sources, phase: Phase): Diagnostic[] {
  const moveNote = (note: Diagnostic): Diagnostic => {
    const virtual = sources.virtualOf(note.fileName);
    return unmarked(virtual ? move(note, placeAnywhere(virtual, rangeOf(note))) : note);
  };
  return placeDiagnostics(
    all,
    {
      phase,
      read: (each) => ({ ...rangeOf(each), code: each.code }),
      fileOf: (each) => sources.virtualOf(each.fileName),
    },
    (each, _, range, hint) => move(each, range, hint),
  ).map((each) => ({
    ...unmarked(each),
    relatedInformation: each.relatedInformation?.map(moveNote),
  }));
}

/** A stage is reached only if those before it found nothing. */
export async function diagnose(
  program: Program,
  { sources, macroErrors }: { sources: Sources; macroErrors: () => Diagnostic[] },
  declares: 'never' | 'last' | 'always',
): Promise<Diagnostic[]> {
  const get = async (stage: string, phase: Phase = 'other'): Promise<Diagnostic[]> =>
    restore((await program<Diagnostic[]>(`get${stage}Diagnostics`)) ?? [], sources, phase);
  let found = await get('Syntactic', 'syntactic');
  if (found.length === 0) found = [...(await get('Program')), ...(await get('Global'))];
  // Checking can find more that is missing.
  if (found.length === 0)
    found = [...(await get('Semantic', 'semantic')), ...(await get('Global')), ...macroErrors()];
  const goesOn = declares === 'always' || (declares === 'last' && found.length === 0);
  return goesOn ? [...found, ...(await get('Declaration'))] : found;
}

function compare(a: Diagnostic, b: Diagnostic): number {
  const order = (one = '', other = ''): number => (one === other ? 0 : one < other ? -1 : 1);
  const byPlace = order(a.fileName, b.fileName) || a.pos - b.pos || a.end - b.end;
  return byPlace || a.code - b.code || order(a.text, b.text);
}

export function sortedAndDistinct(all: readonly Diagnostic[]): Diagnostic[] {
  const sorted = all.toSorted(compare);
  const chainOf = ({ messageChain = [] }: Diagnostic): string => JSON.stringify(messageChain);
  return sorted.filter((each, at) => {
    const before = sorted[at - 1];
    return !before || compare(before, each) !== 0 || chainOf(before) !== chainOf(each);
  });
}
