import type * as ts from 'typescript';
import type { Site } from '../../virtual/model.js';
import { LOCAL, offersOf } from '../offers.js';

/** An injected name, and where to ask for its details. */
interface Offer {
  readonly entry: ts.CompletionEntry;
  readonly at: number;
}

/** The injected names that can be used at the virtual offset `at`, by name. */
export function offersAt(
  service: ts.LanguageService,
  fileName: string,
  sites: readonly Site[],
  at: number,
): Map<string, Offer> {
  return offersOf<Offer>(
    sites,
    ({ probe: [probe = at] }) =>
      (service.getCompletionsAtPosition(fileName, probe, {})?.entries ?? [])
        .filter(({ kind }) => (kind as string) !== 'warning')
        .map((entry) => [entry.name, { entry, at: probe }]),
    (name) => ({ entry: { name, kind: 'const' as ts.ScriptElementKind, sortText: LOCAL }, at }),
  );
}
