// Without `registerHooks`, no hook sees what an ES module imports when that module is itself loaded
// by `require`, as mocha loads tests. Node opens each such file by its URL, from `getSourceSync`,
// and is handed a temporary file instead. Only releases that are past and fixed come here.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { isScript, type Expand } from './expand.js';
import { readWritten } from './reads.js';

function isCalledByLoader(): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: undefined, stackTraceLimit: 8 });
  const { stack = '' } = new Error();
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return stack.includes('at getSourceSync (node:internal/modules/esm/load:');
}

export function hookRequiredModules(expand: Expand): void {
  if (!(process.features as { require_module?: boolean }).require_module) return;
  const { openSync } = fs;

  const openText = (text: string): number => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'inject-macro-'));
    try {
      fs.writeFileSync(path.join(folder, 'module'), text);
      return openSync(path.join(folder, 'module'), 'r');
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
    }
  };

  fs.openSync = (target, ...rest) => {
    const file = target instanceof URL && isCalledByLoader() && fileURLToPath(target);
    const written = file && isScript(file) && readWritten(file);
    const code = written && expand(written, file);
    return code && code !== written ? openText(code) : openSync(target, ...rest);
  };
}
