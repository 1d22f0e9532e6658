// Completion hides generated names, and where names are inferred it offers the whole scope.
import type * as ts from 'typescript';
import { addsNamespace } from '../namespaces.js';
import { LOCAL, sitesAt } from '../offers.js';
import { cursorOf, isGenerated } from '../places.js';
import { forCompletion } from '../variants.js';
import { restoreActions } from './edits.js';
import { offersAt } from './offers.js';
import { restore, writtenParts, type Editor, type Features } from './positions.js';

const ALIAS = 1 << 21;

function hasOurNamespace({ service, files }: Editor, symbol: ts.Symbol): boolean {
  const checker = service.getProgram()?.getTypeChecker();
  const target = symbol.flags & ALIAS ? checker?.getAliasedSymbol(symbol) : symbol;
  return (target?.declarations ?? []).some((node) =>
    addsNamespace(files(node.getSourceFile().fileName), target?.name ?? ''),
  );
}

export function completions(editor: Editor): Features {
  const { service, files, vary } = editor;
  return {
    getCompletionsAtPosition: (fileName, position, ...rest) => {
      vary(fileName, forCompletion(position));
      const file = files(fileName);
      const at = cursorOf(file, position);
      if (at === undefined) return undefined;
      const found = service.getCompletionsAtPosition(fileName, at, ...rest);
      if (!found) return undefined;
      // Variables are being completed where the one that holds the scope is on offer.
      const names = new Set(found.entries.map(({ name }) => name));
      const sites = sitesAt(file, position).filter(({ scope }) => names.has(scope));
      const offers = offersAt(service, fileName, sites, at);
      const entries = [
        ...found.entries.filter(
          ({ name, source }) => source !== undefined || !(isGenerated(name) || offers.has(name)),
        ),
        ...[...offers].map(([name, { entry }]) => ({
          name,
          kind: entry.kind,
          kindModifiers: entry.kindModifiers,
          sortText: LOCAL,
        })),
      ];
      return file ? restore(files, { ...found, entries }, fileName) : { ...found, entries };
    },
    getCompletionEntryDetails: (fileName, position, name, format, source, ...rest) => {
      vary(fileName, forCompletion(position));
      const file = files(fileName);
      const at = cursorOf(file, position);
      if (at === undefined) return undefined;
      const isMember = file?.source.slice(0, position).match(/[^.]\.\s*[\p{ID_Continue}$]*$/u);
      const sites = source || isMember ? [] : sitesAt(file, position);
      const offer = offersAt(service, fileName, sites, at).get(name);
      const found = service.getCompletionEntryDetails(
        fileName,
        offer?.at ?? at,
        offer?.entry.name ?? name,
        format,
        source,
        ...rest,
      );
      if (!found) return undefined;
      const { codeActions, ...details } = found;
      details.displayParts = writtenParts(details.displayParts, () => {
        const symbol = service.getCompletionEntrySymbol(fileName, at, name, source);
        return symbol && hasOurNamespace(editor, symbol);
      });
      return {
        ...details,
        ...restore(files, details, fileName),
        codeActions: codeActions && restoreActions(files, codeActions),
      };
    },
  };
}
