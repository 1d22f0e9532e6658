// Quick fixes, refactorings and other edits. One that cannot be made in the source exactly as it
// was meant in the virtual text is withheld as a whole.
import type * as ts from 'typescript';
import type { VirtualFiles } from '../../diagnostics.js';
import { MARK, type VirtualFile } from '../../virtual/model.js';
import { distinct, rangeOf, selectionOf, spanOf, type Editor, type Features } from './positions.js';

type Changes = readonly ts.FileTextChanges[];

const WITHHELD = 'This edit would reach into a call of inject.macro. Make it by hand.';

function restoreTextChanges(
  { mapping }: VirtualFile,
  changes: readonly ts.TextChange[],
): ts.TextChange[] | undefined {
  const [own, copied]: [ts.TextChange[], ts.TextChange[]] = [[], []];
  for (const { span, newText } of changes) {
    const segment = mapping.segmentOf(rangeOf(span));
    if (!segment) return undefined;
    const start = segment.sourceStart + span.start - segment.start;
    (segment.isCopy ? copied : own).push({
      span: spanOf({ start, end: start + span.length }),
      newText,
    });
  }
  // A change in a copy counts where the original has none.
  const touches = (a: ts.TextSpan, b: ts.TextSpan): boolean =>
    a.start <= b.start + b.length && b.start <= a.start + a.length;
  const more = distinct(copied).filter(
    ({ span }) => !own.some((other) => touches(span, other.span)),
  );
  return [...own, ...more].sort((a, b) => a.span.start - b.span.start);
}

export function restoreChanges(
  files: VirtualFiles,
  all: Changes,
): ts.FileTextChanges[] | undefined {
  const restored = [];
  for (const changes of all) {
    if (changes.textChanges.some(({ newText }) => newText.includes(MARK))) return undefined;
    const file = files(changes.fileName);
    const textChanges = file ? restoreTextChanges(file, changes.textChanges) : changes.textChanges;
    if (!textChanges) return undefined;
    restored.push({ ...changes, textChanges });
  }
  return restored;
}

export function restoreActions<Action extends { changes: Changes }>(
  files: VirtualFiles,
  actions: readonly Action[],
): Action[] {
  return actions.flatMap((action) => {
    const changes = restoreChanges(files, action.changes);
    return changes ? [{ ...action, changes }] : [];
  });
}

export function edits({ service, files }: Editor): Features {
  const select = (
    fileName: string,
    at: number | ts.TextRange,
  ): number | ts.TextRange | undefined => {
    const isPoint = typeof at === 'number';
    const range = isPoint ? { start: at, end: at } : { start: at.pos, end: at.end };
    const selection = selectionOf(files(fileName), range);
    return selection && (isPoint ? selection.start : { pos: selection.start, end: selection.end });
  };
  /** A fix may fail on a place that does not have its diagnostic, as a moved one's does not. */
  const codesAt = (fileName: string, start: number, end: number): number[] =>
    [
      ...service.getSyntacticDiagnostics(fileName),
      ...service.getSemanticDiagnostics(fileName),
      ...service.getSuggestionDiagnostics(fileName),
    ].flatMap(({ start: at = 0, length = 0, code }) =>
      at <= end && start <= at + length ? [code] : [],
    );

  return {
    getCodeFixesAtPosition: (fileName, start, end, codes, ...rest) => {
      const range = selectionOf(files(fileName), { start, end });
      if (!range) return [];
      const present = files(fileName) ? codesAt(fileName, range.start, range.end) : codes;
      const wanted = codes.filter((code) => present.includes(code));
      return restoreActions(
        files,
        service.getCodeFixesAtPosition(fileName, range.start, range.end, wanted, ...rest),
      );
    },
    getCombinedCodeFix: (...args) =>
      restoreActions(files, [service.getCombinedCodeFix(...args)])[0] ?? { changes: [] },
    organizeImports: (...args) => restoreChanges(files, service.organizeImports(...args)) ?? [],
    getEditsForFileRename: (...args) =>
      restoreChanges(files, service.getEditsForFileRename(...args)) ?? [],
    getApplicableRefactors: (fileName, at, ...rest) => {
      const selection = select(fileName, at);
      return selection === undefined
        ? []
        : service.getApplicableRefactors(fileName, selection, ...rest);
    },
    getMoveToRefactoringFileSuggestions: (fileName, at, ...rest) =>
      service.getMoveToRefactoringFileSuggestions(fileName, select(fileName, at) ?? 0, ...rest),
    getEditsForRefactor: (fileName, format, at, ...rest) => {
      const selection = select(fileName, at);
      const found =
        selection === undefined
          ? undefined
          : service.getEditsForRefactor(fileName, format, selection, ...rest);
      if (!found) return undefined;
      const edits = restoreChanges(files, found.edits);
      if (!edits) return { edits: [], notApplicableReason: WITHHELD };
      // The place of the new name is an offset in the edited virtual text.
      const rename = files(found.renameFilename ?? '') && {
        renameFilename: undefined,
        renameLocation: undefined,
      };
      return { ...found, ...rename, edits };
    },
    // To add imports on paste, TypeScript writes the program's text into the editor's buffer.
    getPasteEdits: (args, format) =>
      files(args.targetFile) || files(args.copiedFrom?.file ?? '')
        ? { edits: [] }
        : service.getPasteEdits(args, format),
  };
}
