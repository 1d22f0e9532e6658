import { parseArgs } from 'node:util';
import { resolveOptions } from '../options.js';
import { compile, SourceError } from '../text-route/compile.js';
import { readSource } from './read-source.js';
import { expandWithSwc } from './swc.js';
import { UsageError } from '../checker/usage-error.js';

const HELP = `Usage: inject-macro expand <file> [options]

Prints what a JavaScript or TypeScript file becomes.

  --compiler babel|swc   The compiler to use (default: babel). swc needs @swc/core.
  --overridable          Turns on the overridable option.
  --globals a,b          Sets the globals option.
  -h, --help             Prints this help.`;

export function expandCommand(args: string[]): number {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      compiler: { type: 'string', default: 'babel' },
      overridable: { type: 'boolean' },
      globals: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const { compiler, overridable, globals } = values;
  const [file, extra] = positionals;
  if (file === undefined || extra !== undefined) throw new UsageError(`Name one file.\n\n${HELP}`);
  if (compiler !== 'babel' && compiler !== 'swc') {
    throw new UsageError(`There is no compiler "${compiler}". Use babel or swc.`);
  }
  const options = resolveOptions({ overridable, globals: globals?.split(/\s*,\s*/) });
  const code = readSource(file);
  try {
    const output =
      compiler === 'swc'
        ? expandWithSwc(code, file, options)
        : (compile(code, file, options)?.code ?? code);
    console.log(output.trimEnd());
  } catch (error) {
    throw error instanceof SourceError ? new UsageError(error.message) : error;
  }
  return 0;
}
