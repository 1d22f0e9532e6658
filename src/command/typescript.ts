// The commands that stand in for TypeScript's own: `tsc`, `check` and `lsp`.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Classic } from '../checker/classic/check.js';
import { PLUGIN } from '../checker/files.js';
import { findTsc, findTypeScript, type TypeScript } from '../checker/installed.js';
import { Arguments } from '../checker/arguments.js';
import type * as Native from '../checker/native/index.js';
import { unknownVersion, type Request } from '../checker/request.js';
import { UsageError } from '../checker/usage-error.js';
import { readRequest } from './read-request.js';

const CHECK_HELP = `Usage: inject-macro check [-p <tsconfig or folder>] [options]

Checks a project and those that it references like tsc --noEmit, with the project's TypeScript and
the true types of injected names. Writes nothing into the project.

  --globals a,b   Adds to the globals option of the inject.macro/ts-plugin entry in tsconfig.json.
  -h, --help      Prints this help.

Other options are tsc's, except --build, --watch, --init and those that write traces.`;

const LSP_HELP = `Usage: inject-macro lsp --stdio [options]

Is the language server of the project's TypeScript 7, with the true types of injected names. An
editor starts it in the project's folder.

  --globals a,b   Adds to the globals option of the inject.macro/ts-plugin entry in tsconfig.json.
  -h, --help      Prints this help.`;

const REFUSED: [flag: RegExp, fix: string][] = [
  [/^--?(b|build)$/i, 'It follows references without it. To build, use inject-macro tsc --build.'],
  [/^--?(w|watch)$/i, 'Use inject-macro tsc --noEmit --watch.'],
  [/^--?(init|generateTrace|generateCpuProfile|pprofDir)$/i, 'It writes no files. Use tsc.'],
];

const load = createRequire(__filename);
const native = (): typeof Native => load('../checker/native/index.js') as typeof Native;

function typeScriptFor({ args, isForBundler }: Request): TypeScript {
  const project = args.find((_, index) => /^--?(p|project|b|build)$/i.test(args[index - 1] ?? ''));
  const found = (isForBundler ? findTypeScript : findTsc)(project);
  if (found.isOld) throw unknownVersion(found.version);
  return found;
}

export async function tscCommand(args: string[]): Promise<number | undefined> {
  const request = readRequest(args);
  const { folder, version, isNative } = typeScriptFor(request);
  if (isNative) return native().runNative({ folder, version }, request, false);
  const { loadCompiler } = await import('../checker/classic/patch.js');
  process.argv.splice(2, Infinity, ...request.args);
  // tsc ends the process itself.
  loadCompiler(join(folder, 'lib/_tsc.js'), request);
  return undefined;
}

export async function checkCommand(args: string[]): Promise<number | undefined> {
  if (args.includes('--help') || args.includes('-h')) {
    console.log(CHECK_HELP);
    return 0;
  }
  for (const [flag, fix] of REFUSED) {
    const arg = new Arguments(args).all.find((each) => flag.test(each));
    if (arg) throw new UsageError(`inject-macro check does not take ${arg}. ${fix}`);
  }
  const request = readRequest(args);
  const { folder, version, isNative } = typeScriptFor(request);
  if (isNative) return native().runNative({ folder, version }, request, true);
  const { loadCompiler } = await import('../checker/classic/patch.js');
  const { checkClassic } = await import('../checker/classic/check.js');
  const status = checkClassic(
    loadCompiler(join(folder, 'lib/typescript.js'), request) as Classic,
    request,
  );
  const tsc = [join(folder, 'bin/tsc'), '--noEmit', ...request.args];
  return status ?? spawnSync(process.execPath, tsc, { stdio: 'inherit' }).status ?? 1;
}

export async function lspCommand(args: string[]): Promise<number> {
  if (args.includes('--help') || args.includes('-h')) {
    console.log(LSP_HELP);
    return 0;
  }
  const other = args.find((arg) => /^--?(pipe|socket|node-ipc)\b/.test(arg));
  if (other) throw new UsageError(`inject-macro lsp does not take ${other}. Use --stdio.`);
  const request = readRequest(args.filter((arg) => !/^--?(lsp|stdio)$/.test(arg)));
  const { folder, version, isNative } = typeScriptFor(request);
  if (!isNative) {
    throw new UsageError(
      `inject-macro lsp is for TypeScript 7, and the project has ${version}. Use the editor's own TypeScript support, with ${PLUGIN} in tsconfig.json.`,
    );
  }
  const { serve } = await import('../checker/editor/lsp/index.js');
  // The editor may keep our input open.
  process.exit(await serve(folder, version, request));
}
