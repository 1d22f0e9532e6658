#!/usr/bin/env node
import { UsageError } from './usage-error.js';

const HELP = `Usage: inject-macro <command> [options]

  expand <file>   Prints what a file becomes.
  check           Checks types like tsc --noEmit, with those of injected names.

Run inject-macro <command> --help for a command's options.`;

async function main([command, ...args]: string[]): Promise<number> {
  switch (command) {
    case 'expand':
      return (await import('./expand.js')).expandCommand(args);
    case 'check':
      return (await import('./check.js')).checkCommand(args);
    case '--help':
    case '-h':
      console.log(HELP);
      return 0;
    default:
      throw new UsageError(command ? `There is no command "${command}".\n\n${HELP}` : HELP);
  }
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: NodeJS.ErrnoException) => {
    const isUsage = error instanceof UsageError || error.code?.startsWith('ERR_PARSE_ARGS');
    console.error(isUsage ? error.message : error);
    process.exitCode = 1;
  },
);
