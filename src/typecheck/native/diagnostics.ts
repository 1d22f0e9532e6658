// Diagnostics of TypeScript 7, moved from virtual texts to their sources.
import { Lines } from '../output/lines.js';
import {
  DECORATOR_RULES,
  MACRO_ERROR,
  placeAnywhere,
  placeDiagnostics,
  type Found,
} from '../placement.js';
import type { Range } from '../virtual/mapping.js';
import { unmark, type MacroError, type VirtualFile } from '../virtual/model.js';
import { frameOf, headingOf, type Diagnostic, type Message, type Part } from './printout.js';
import type { Sources } from './sources.js';

/** Whether a code may be a syntax error's. tsc checks no types after one, so none may be dropped. */
function mayBeSyntax(code: number): boolean {
  return [1, 8, 17].includes(Math.floor(code / 1000)) && !DECORATOR_RULES.includes(code);
}

function rangeOf({ start, end, range }: Message, { text }: VirtualFile): Range {
  if (range) return range;
  const lines = new Lines(text);
  const offset = lines.offsetOf(start);
  return { start: offset, end: end ? lines.offsetOf(end) : offset + 1 };
}

function move(message: Message, source: string, range: Range, isNote = false): Message {
  const lines = new Lines(source);
  const [start, end] = [lines.positionOf(range.start), lines.positionOf(range.end)];
  return { ...message, start, end, range, frame: frameOf(lines, start, end, isNote) };
}

export function macroError(
  path: string,
  source: string,
  error: MacroError,
  pretty: boolean,
): Diagnostic {
  const lines = [headingOf(MACRO_ERROR, pretty) + error.message];
  const message = move({ path, start: [0, 0], lines, frame: [] }, source, error);
  return { kind: 'diagnostic', code: MACRO_ERROR, messages: [message] };
}

function compare({ messages: [a] }: Diagnostic, { messages: [b] }: Diagnostic): number {
  if (a.path !== b.path) return (a.path ?? '') < (b.path ?? '') ? -1 : 1;
  return a.start[0] - b.start[0] || a.start[1] - b.start[1];
}

/** Takes the diagnostics that tsc printed for one program. */
function restoreRun(run: readonly Diagnostic[], sources: Sources): Diagnostic[] {
  const virtualOf = ({ path }: Message): VirtualFile | undefined => sources.virtualOf(path ?? '');
  const fileOf = ({ messages }: Diagnostic): VirtualFile | undefined => virtualOf(messages[0]);
  const read = (each: Diagnostic): Found => {
    const file = fileOf(each);
    return { code: each.code, ...(file ? rangeOf(each.messages[0], file) : { start: 0, end: 0 }) };
  };
  const isSyntax = (each: Diagnostic): boolean => {
    const { mapping } = fileOf(each) ?? {};
    const found = read(each);
    return mayBeSyntax(each.code) && !mapping?.segmentAt(found) && !mapping?.anchorAt(found.start);
  };
  const restore = (all: Diagnostic[], phase: 'syntactic' | 'semantic'): Diagnostic[] =>
    placeDiagnostics(all, { phase, read, fileOf }, (each, { source }, range, hint) => {
      const [own, ...notes] = each.messages;
      const lines = hint ? [...own.lines, `  ${hint}`] : own.lines;
      return { ...each, messages: [move({ ...own, lines }, source, range), ...notes] };
    });
  const moveNote = (note: Message, index: number): Message => {
    const file = index > 0 && virtualOf(note);
    const moved = file
      ? move(note, file.source, placeAnywhere(file, rangeOf(note, file)), true)
      : note;
    return { ...moved, lines: moved.lines.map(unmark) };
  };
  const others = run.filter((each) => !isSyntax(each));
  return [...restore(run.filter(isSyntax), 'syntactic'), ...restore(others, 'semantic')].map(
    (each) => ({ ...each, messages: each.messages.map(moveNote) as Diagnostic['messages'] }),
  );
}

/** Also adds the compile errors of each program's files, which tsc lists after its diagnostics. */
export function restoreDiagnostics(
  parts: readonly Part[],
  sources: Sources,
  hasErrors: (path: string) => boolean,
  pretty: boolean,
): Part[] {
  const restored: Part[] = [];
  const reported = new Set<string>();
  for (let index = 0; index < parts.length;) {
    const take = <Kind extends Part['kind']>(...kinds: Kind[]): (Part & { kind: Kind })[] => {
      const start = index;
      while (kinds.includes(parts[index]?.kind as Kind)) index++;
      return parts.slice(start, index) as (Part & { kind: Kind })[];
    };
    restored.push(...take('other'));
    const found = restoreRun(take('diagnostic'), sources);
    const rest = [...take('emitted'), ...take('listed', 'other')];
    const faulty = rest.flatMap((part) =>
      part.kind === 'listed' && hasErrors(part.path) ? [part.path] : [],
    );
    const errors = faulty.flatMap((path) => {
      const { source = '', errors = [] } = (!reported.has(path) && sources.virtualOf(path)) || {};
      const isExplained = found.some(
        ({ code, messages }) => mayBeSyntax(code) && messages[0].path === path,
      );
      reported.add(path);
      return errors
        .filter(({ isSyntax }) => !(isSyntax && isExplained))
        .map((error) => macroError(path, source, error, pretty));
    });
    const distinct = new Map([...found, ...errors].map((each) => [JSON.stringify(each), each]));
    restored.push(...[...distinct.values()].sort(compare), ...rest);
  }
  return restored;
}
