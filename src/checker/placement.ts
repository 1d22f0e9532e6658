// Which of a virtual file's diagnostics are the user's, and where they are in the source.
import { contains, type Range } from './virtual/mapping.js';
import type { VirtualFile } from './virtual/model.js';

/** The number of the macro's own errors. Tools that read tsc's output expect `TS` and digits. */
export const MACRO_ERROR = 900001;

const UNUSED_DIRECTIVE = 2578;
const UNUSED = [6133, 6138, 6192, 6196, 6198, 6199, 6205];
/** Where a decorator may stand and what helpers it needs. The macro's are never compiled as such. */
export const DECORATOR_RULES = [1206, 1249, 2343, 2354];

export interface Found extends Range {
  readonly code: number;
}

export type Phase = 'syntactic' | 'semantic' | 'other';

/** One of these keeps a declaration file from being written, so it is shown wherever it can be. */
function isOfDeclarations(code: number): boolean {
  return [4, 9].includes(Math.floor(code / 1000)) || [2527, 2742, 2883, 5088, 7056].includes(code);
}

function place(file: VirtualFile, found: Found): (Range & { hint?: string }) | undefined {
  const { mapping, isPartial } = file;
  if (isPartial && UNUSED.includes(found.code)) return undefined;
  const anchor = mapping.anchorAt(found.start);
  const isShown = anchor
    ? isOfDeclarations(found.code) || (anchor.reports?.(found.code) ?? true)
    : mapping.segmentAt(found)?.isCopy === false;
  const range = isShown ? mapping.locate(found) : undefined;
  if (!range || (file.decorators.has(range.start) && DECORATOR_RULES.includes(found.code))) {
    return undefined;
  }
  return { ...range, hint: anchor?.hint };
}

/** The line of the `@ts-ignore` or `@ts-expect-error` that covers an offset. */
function directiveOver(source: string, offset: number): Range | undefined {
  for (let end = source.lastIndexOf('\n', offset - 1); end > 0;) {
    const start = source.lastIndexOf('\n', end - 1) + 1;
    const line = source.slice(start, end).trim();
    if (/(\/\/\/?|\/\*+)\s*@ts-(ignore|expect-error)/.test(line)) return { start, end };
    if (line !== '' && !line.startsWith('//')) break;
    end = start - 1;
  }
  return undefined;
}

/** For what must be shown wherever it falls: a syntax error, or a note on another diagnostic. */
export function placeAnywhere({ mapping }: VirtualFile, range: Range): Range {
  const nearest = mapping.nearest(range.start);
  return mapping.locate(range) ?? { start: nearest, end: nearest };
}

interface Reader<Diagnostic> {
  readonly phase: Phase;
  readonly read: (diagnostic: Diagnostic) => Found;
  readonly fileOf: (diagnostic: Diagnostic) => VirtualFile | undefined;
}

/**
 * Drops the diagnostics of generated text and moves the others. TypeScript has applied directives
 * by virtual lines, so those that it missed, for an error that is on another line there, are
 * applied here.
 */
export function placeDiagnostics<Diagnostic>(
  diagnostics: readonly Diagnostic[],
  { phase, read, fileOf }: Reader<Diagnostic>,
  move: (diagnostic: Diagnostic, file: VirtualFile, range: Range, hint?: string) => Diagnostic,
): Diagnostic[] {
  const used: { file: VirtualFile; line: Range }[] = [];
  const isOfDirective = (diagnostic: Diagnostic): boolean =>
    read(diagnostic).code === UNUSED_DIRECTIVE;
  const restore = (diagnostic: Diagnostic): Diagnostic[] => {
    const [file, found] = [fileOf(diagnostic), read(diagnostic)];
    if (!file) return [diagnostic];
    if (phase === 'syntactic') return [move(diagnostic, file, placeAnywhere(file, found))];
    const placed = place(file, found);
    if (!placed) return [];
    const obeys = phase === 'semantic' && !isOfDirective(diagnostic);
    const line = obeys ? directiveOver(file.source, placed.start) : undefined;
    if (line) used.push({ file, line });
    return line ? [] : [move(diagnostic, file, placed, placed.hint)];
  };
  const isUsed = (diagnostic: Diagnostic): boolean =>
    used.some(
      ({ file, line }) => file === fileOf(diagnostic) && contains(line, read(diagnostic).start),
    );
  return diagnostics.flatMap(restore).filter((each) => !(isOfDirective(each) && isUsed(each)));
}
