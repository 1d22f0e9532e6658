// The injected names that completion must add to TypeScript's own.
import { isVariableName, PROTECTED_GLOBALS } from '../../language/words.js';
import { contains } from '../virtual/mapping.js';
import type { Site, VirtualFile } from '../virtual/model.js';

/** TypeScript's rank for local variables. */
export const LOCAL = '11';

/** The sites whose names can be used at a position, the outermost first. */
export function sitesAt(file: VirtualFile | undefined, position: number): Site[] {
  const size = ({ target }: Site): number => target.end - target.start;
  return (file?.sites ?? [])
    .filter(({ target }) => contains(target, position))
    .sort((a, b) => size(b) - size(a));
}

/**
 * By name, and the innermost wins. `propertiesOf` gives the completions at the probe of a site that
 * infers, and `variableOf` the one for a variable that has a suffix.
 */
export function offersOf<Entry>(
  sites: readonly Site[],
  propertiesOf: (site: Site) => [name: string, entry: Entry][],
  variableOf: (name: string) => Entry | undefined,
): Map<string, Entry> {
  const offers = new Map<string, Entry>();
  for (const site of sites) {
    for (const [name, entry] of site.probe.length > 0 ? propertiesOf(site) : []) {
      if (isVariableName(name) && !PROTECTED_GLOBALS.has(name)) offers.set(name, entry);
    }
    for (const { name, origin } of site.suffix ? site.links : []) {
      const entry = origin === 'inferred' ? undefined : variableOf(name + site.suffix);
      if (entry) offers.set(name, entry);
    }
  }
  return offers;
}
