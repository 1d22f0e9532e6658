// Without `registerHooks`, no hook sees what an ES module imports when that module is itself loaded
// by `require`, as mocha loads tests. Node opens each such file by its URL, and is handed a
// temporary file instead. Only old releases come here, so their internals will not change.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { callers } from '../shared/callers.js';
import { isScript, type Expand } from '../shared/register/expand.js';
import { readWritten, withTemporaryFile } from '../shared/register/reads.js';

function isCalledByLoader(): boolean {
  return callers(6).includes('node:internal/modules/esm/load');
}

export function hookRequiredModules(expand: Expand): void {
  if (!(process.features as { require_module?: boolean }).require_module) return;
  const { openSync } = fs;
  fs.openSync = (target, ...rest) => {
    const file = target instanceof URL && isCalledByLoader() && fileURLToPath(target);
    const written = file && isScript(file) && readWritten(file);
    const code = written && expand(written, file);
    if (!code || code === written) return openSync(target, ...rest);
    return withTemporaryFile(file, code, (copy) => openSync(copy, 'r'));
  };
}
