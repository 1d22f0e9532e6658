// Quick fixes, refactorings and other edits. One that cannot be made in the source exactly as it
// was meant in the virtual text is withheld as a whole.
import type * as ts from 'typescript';
import type { VirtualFiles } from '../../diagnostics.js';
import type { Link } from '../../virtual/model.js';
import { restoreEdits } from '../edits.js';
import { sitesAt } from '../offers.js';
import { isGenerated, selectionOf } from '../places.js';
import { FOR_REFACTORING, forFixes, lackingIn } from '../variants.js';
import { offersAt } from './offers.js';
import { rangeOf, spanOf, type Editor, type Features } from './positions.js';

type Changes = readonly ts.FileTextChanges[];

const UNKNOWN_NAME = [
  2304, 2552, 2580, 2581, 2582, 2583, 2584, 2591, 2592, 2593, 2662, 2663, 18004,
];
const ADD_IMPORTS = 'fixMissingImport';
const WITHHELD = 'This edit would reach into a call of inject.macro. Make it by hand.';

export function restoreChanges(
  files: VirtualFiles,
  all: Changes,
): ts.FileTextChanges[] | undefined {
  const restored = [];
  for (const changes of all) {
    if (changes.textChanges.some(({ newText }) => isGenerated(newText))) return undefined;
    const file = files(changes.fileName);
    const edits = changes.textChanges.map(({ span, newText }) => ({ ...rangeOf(span), newText }));
    const textChanges = (file ? restoreEdits(file, edits) : edits)?.map((edit) => ({
      span: spanOf(edit),
      newText: edit.newText,
    }));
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

export function edits({ service, files, vary }: Editor): Features {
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
  const lacking = (fileName: string): Link[] => {
    const file = files(fileName);
    const errors = file && service.getSemanticDiagnostics(fileName).map(({ start = 0 }) => start);
    return errors ? lackingIn(file, errors) : [];
  };

  return {
    getCodeFixesAtPosition: (fileName, start, end, codes, ...rest) => {
      const names = lacking(fileName).filter(({ source }) => source.start === start);
      const isUnknown = names.length > 0 || codes.some((code) => UNKNOWN_NAME.includes(code));
      const sites = isUnknown ? sitesAt(files(fileName), start) : [];
      vary(fileName, forFixes(names, [...offersAt(service, fileName, sites, 0).keys()]));
      const range = selectionOf(files(fileName), { start, end });
      if (!range) return [];
      const present = files(fileName) ? codesAt(fileName, range.start, range.end) : codes;
      const wanted = present.filter(
        (code) => codes.includes(code) || (isUnknown && UNKNOWN_NAME.includes(code)),
      );
      const fixes = service.getCodeFixesAtPosition(
        fileName,
        range.start,
        range.end,
        wanted,
        ...rest,
      );
      return restoreActions(files, fixes).map((fix) =>
        sites.length === 0 || fix.fixId === ADD_IMPORTS
          ? fix
          : { ...fix, fixId: undefined, fixAllDescription: undefined },
      );
    },
    getCombinedCodeFix: (scope, id, ...rest) => {
      if (id === ADD_IMPORTS) vary(scope.fileName, forFixes(lacking(scope.fileName)));
      const fix = service.getCombinedCodeFix(scope, id, ...rest);
      return restoreActions(files, [fix])[0] ?? { changes: [] };
    },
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
      vary(fileName, FOR_REFACTORING);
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
