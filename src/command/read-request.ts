import type { Request } from '../checker/request.js';
import { UsageError } from '../checker/usage-error.js';
import { resolveOptions } from '../options.js';

/** Takes the macro's options out of the arguments for another tool. */
export function readRequest([...given]: readonly string[]): Request {
  const args: string[] = [];
  const options = { globals: [] as string[], overridable: false };
  let [fromSources, isForBundler] = [false, false];
  for (let arg = given.shift(); arg !== undefined; arg = given.shift()) {
    if (arg === '--') {
      args.push(arg, ...given.splice(0));
    } else if (arg === '--overridable') {
      options.overridable = true;
    } else if (arg === '--from-sources') {
      fromSources = true;
    } else if (arg === '--for-bundler') {
      isForBundler = true;
    } else if (/^--globals(=|$)/.test(arg)) {
      const names = arg.includes('=') ? arg.slice(arg.indexOf('=') + 1) : given.shift();
      if (!names || names.startsWith('-')) throw new UsageError('Write the names: --globals a,b.');
      options.globals.push(...names.split(/\s*,\s*/));
    } else {
      args.push(arg);
    }
  }
  return { args, options: resolveOptions(options), fromSources, isForBundler };
}
