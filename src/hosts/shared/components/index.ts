// Expands the script blocks of a Vue, Svelte or Astro component.
import type { ResolvedOptions } from '../../../options.js';
import type { Compiled } from '../../../text-route/compile.js';
import { expandAstro } from './astro.js';
import { splice } from './splice.js';
import { expandVueOrSvelte } from './two-scripts.js';

/** Returns nothing when no script block uses the macro. */
export function compileComponent(
  source: string,
  filename: string,
  options: ResolvedOptions,
): Compiled | undefined {
  const expand = filename.endsWith('.astro') ? expandAstro : expandVueOrSvelte;
  const expanded = expand(source, filename, options).filter((block) => block !== undefined);
  return expanded.length > 0 ? splice(source, filename, expanded) : undefined;
}
