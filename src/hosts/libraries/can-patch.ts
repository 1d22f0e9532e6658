import { findTypeScript } from '../../checker/installed.js';
import { orNothing } from '../../paths.js';

/** An older TypeScript gets a warning and no error, as it is right about annotated exports. */
export function canPatch(folder: string): boolean {
  const found = orNothing(() => findTypeScript(folder));
  if (!found?.isOld) return true;
  console.warn(
    `inject.macro: with TypeScript ${found.version}, a declaration has \`any\` where its type comes ` +
      'from an injected name. Install TypeScript 5.9 or later.',
  );
  return false;
}
