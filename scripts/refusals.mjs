// A bundler that has no plugin of ours has to fail by itself, so `exports` leads it to a module with
// no exports. That fails at the user's line and lets an import of types pass. Its name is all of it
// that the error shows, and publint misses one whose path in the tarball reaches 100 characters.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';

const EMPTY = '// What a bundler gets for an import of inject.macro that is left.\nexport {};\n';

export function writeRefusals() {
  const { workerd, production } = JSON.parse(readFileSync('package.json', 'utf8')).exports['.'];
  const folder = dirname(workerd.import);
  mkdirSync(folder);

  // Wrangler resolves with `workerd`, and with neither `development` nor `production`.
  writeFileSync(workerd.import, EMPTY);
  writeFileSync(workerd.require, `require('not-expanded: ${basename(workerd.import, '.mjs')}');\n`);

  // Angular's builders resolve with `es2020`. Its dev server and its tests would not show the name,
  // so they get the stand-in that throws.
  writeFileSync(production.es2020.import, EMPTY);

  // Nitro and other bundlers of servers resolve with `module`, which Node.js never does. For an
  // edge, Nitro has `wintercg` in place of `node`. It reads only a module that Node.js could not
  // load, so this folder has no `type`.
  writeFileSync(production.node.module, EMPTY);
  writeFileSync(`${folder}/package.json`, '{}\n');
}
