// Completion hides generated names, and where names are inferred it offers the whole scope.
import type * as ts from 'typescript';
import { isVariableName, PROTECTED_GLOBALS } from '../../../language/words.js';
import { contains } from '../../virtual/mapping.js';
import { MARK, type Site, type VirtualFile } from '../../virtual/model.js';
import { restoreActions } from './edits.js';
import { cursorOf, restore, type Editor, type Features } from './positions.js';

/** An injected name, and what to ask for its details. */
interface Offer {
  readonly entry: ts.CompletionEntry;
  readonly at: number;
}

/** TypeScript's rank for local variables. */
const LOCAL = '11';

function sitesAt(file: VirtualFile, position: number): Site[] {
  const size = ({ target }: Site): number => target.end - target.start;
  return file.sites
    .filter(({ target }) => contains(target, position))
    .sort((a, b) => size(b) - size(a));
}

export function completions({ service, files }: Editor): Features {
  /** The injected names that TypeScript cannot offer as they are, by name. The innermost wins. */
  const offersAt = (fileName: string, sites: Site[], at: number): Map<string, Offer> => {
    const offers = new Map<string, Offer>();
    for (const { probe, links, suffix } of sites) {
      const [probeAt] = probe;
      const properties =
        probeAt === undefined
          ? []
          : service.getCompletionsAtPosition(fileName, probeAt, {})?.entries;
      for (const entry of properties ?? []) {
        const isInferable = isVariableName(entry.name) && !PROTECTED_GLOBALS.has(entry.name);
        if (isInferable && (entry.kind as string) !== 'warning')
          offers.set(entry.name, { entry, at: probeAt ?? at });
      }
      for (const { name, origin } of suffix ? links : []) {
        const entry = {
          name: name + suffix,
          kind: 'const' as ts.ScriptElementKind,
          sortText: LOCAL,
        };
        if (origin !== 'inferred') offers.set(name, { entry, at });
      }
    }
    return offers;
  };

  return {
    getCompletionsAtPosition: (fileName, position, ...rest) => {
      const file = files(fileName);
      const at = cursorOf(file, position);
      const found =
        at === undefined ? undefined : service.getCompletionsAtPosition(fileName, at, ...rest);
      if (!file || !found || at === undefined) return found;
      // Variables are being completed where the one that holds the scope is on offer.
      const names = new Set(found.entries.map(({ name }) => name));
      const sites = sitesAt(file, position).filter(({ scope }) => names.has(scope));
      const offers = offersAt(fileName, sites, at);
      // What is typed so far is an inferred name as well, whether or not the scope has it.
      const typed = sites
        .flatMap(({ links }) => links)
        .filter(
          ({ origin, uses, source }) =>
            origin === 'inferred' && uses === 1 && contains(source, position),
        );
      const entries = [
        ...found.entries.filter(
          ({ name, source }) =>
            source !== undefined ||
            !(name.includes(MARK) || offers.has(name) || typed.some((link) => link.name === name)),
        ),
        ...[...offers].map(([name, { entry }]) => ({
          name,
          kind: entry.kind,
          kindModifiers: entry.kindModifiers,
          sortText: LOCAL,
        })),
      ];
      return restore(files, { ...found, entries }, fileName);
    },
    getCompletionEntryDetails: (fileName, position, name, format, source, ...rest) => {
      const file = files(fileName);
      const at = cursorOf(file, position);
      if (at === undefined) return undefined;
      const isMember = file?.source.slice(0, position).match(/[^.]\.\s*[\p{ID_Continue}$]*$/u);
      const offer =
        file && !source && !isMember
          ? offersAt(fileName, sitesAt(file, position), at).get(name)
          : undefined;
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
      return {
        ...details,
        ...restore(files, details, fileName),
        codeActions: codeActions && restoreActions(files, codeActions),
      };
    },
  };
}
