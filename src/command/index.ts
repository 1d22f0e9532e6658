#!/usr/bin/env node
import type * as Expand from './expand.js';
import type * as Tools from './tools.js';
import type * as TypeScript from './typescript.js';
import { UsageError } from '../checker/usage-error.js';

const HELP = `Usage: inject-macro <command> [options]

  expand <file>   Prints what a file becomes.
  tsc             Is tsc, with the macro expanded and the true types of injected names.
  check           Checks a project and those that it references, and writes nothing.
  lsp --stdio     Is TypeScript 7's language server, for editors.
  nest, vue-tsc, svelte-check, tsdown, tsup, tsup-node, unbuild, rslib, rollup, rolldown, vite
                  Run that tool, with a TypeScript that knows the macro.
  wrangler        Is Wrangler, with the macro expanded in what it bundles.

Run inject-macro <command> --help for a command's options. All take --globals a,b and --overridable.`;

/** Each command loads only what it needs. `import()` would scan each file for its exports first. */
const load: (name: string) => unknown = require;
const typeScript = (): typeof TypeScript => load('./typescript.js') as typeof TypeScript;
const tools = (): typeof Tools => load('./tools.js') as typeof Tools;

/** Returns nothing where a tool sets the exit code. */
async function main([command, ...args]: string[]): Promise<number | undefined> {
  switch (command) {
    case 'expand':
      return (load('./expand.js') as typeof Expand).expandCommand(args);
    case 'check':
      return typeScript().checkCommand(args);
    case 'tsc':
      return typeScript().tscCommand(args);
    case 'lsp':
      return typeScript().lspCommand(args);
    case 'nest':
      return tools().toolCommand(command, '@nestjs/cli', args);
    case 'vue-tsc':
    case 'svelte-check':
      return tools().toolCommand(command, command, args);
    case 'tsup-node':
      return tools().bundlerCommand(command, 'tsup', args);
    case 'rslib':
      return tools().bundlerCommand(command, '@rslib/core', args);
    case 'tsdown':
    case 'tsup':
    case 'unbuild':
    case 'rollup':
    case 'rolldown':
    case 'vite':
    case 'wrangler':
      return tools().bundlerCommand(command, command, args);
    case '--help':
    case '-h':
      console.log(HELP);
      return 0;
    default:
      throw new UsageError(command ? `There is no command "${command}".\n\n${HELP}` : HELP);
  }
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status ?? process.exitCode),
  (error: NodeJS.ErrnoException) => {
    const isUsage = error instanceof UsageError || error.code?.startsWith('ERR_PARSE_ARGS');
    // The only options that are not checked as they are read are those of the plugin's entry.
    if (error.name === 'MacroError') console.error(`tsconfig.json: ${error.message}`);
    else console.error(isUsage ? error.message : error);
    process.exitCode = 1;
  },
);
