import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkClassic, type Classic } from '../typecheck/check/classic.js';
import type { Native } from '../typecheck/check/native-api.js';
import { checkNative } from '../typecheck/check/native.js';
import type { Outcome, Request } from '../typecheck/check/request.js';
import { UsageError } from './usage-error.js';

const HELP = `Usage: inject-macro check [-p <tsconfig or folder>] [options]

Checks types like tsc --noEmit, with the project's TypeScript and the true types of injected names.

  --globals a,b   Adds to the globals option of the inject.macro/ts-plugin entry in tsconfig.json.
  -h, --help      Prints this help.

Other options are tsc's, except --build, --watch, --init and those that write traces.`;

const REFUSED: [flag: RegExp, mend: string][] = [
  [/^--?(b|build)$/i, 'Run it once for each project, with -p.'],
  [/^--?(w|watch)$/i, 'Use inject.macro/ts-plugin to see errors as you type.'],
  [/^--?(init|generateTrace|generateCpuProfile|pprofDir)$/i, 'It writes no files. Use tsc.'],
];

function readRequest(given: string[]): Request {
  const args: string[] = [];
  const globals: string[] = [];
  for (let arg = given.shift(); arg !== undefined; arg = given.shift()) {
    const [, mend] = REFUSED.find(([flag]) => flag.test(arg)) ?? [];
    if (mend) throw new UsageError(`inject-macro check does not take ${arg}. ${mend}`);
    if (!/^--globals(=|$)/.test(arg)) {
      args.push(arg);
      continue;
    }
    const names = arg.includes('=') ? arg.slice(arg.indexOf('=') + 1) : given.shift();
    if (!names || names.startsWith('-')) throw new UsageError('Write the names: --globals a,b.');
    globals.push(...names.split(/\s*,\s*/));
  }
  // The last mention of a flag counts.
  const again = args.some((arg) => /^--?noEmit$/i.test(arg)) ? ['--noEmit'] : [];
  return { args: ['--noEmit', ...args, ...again], globals };
}

/** The package.json of the TypeScript that is nearest to the project. */
function findTypeScript({ args }: Request): string {
  const project = args.find((_, index) => /^--?(p|project)$/i.test(args[index - 1] ?? ''));
  try {
    const paths = [resolve(project ?? '.'), process.cwd(), __dirname];
    return require.resolve('typescript/package.json', { paths });
  } catch {
    throw new UsageError('inject-macro check needs TypeScript. Run `npm install -D typescript`.');
  }
}

async function check(manifest: string, request: Request): Promise<Outcome> {
  const load = createRequire(manifest);
  const { version } = load(manifest) as { version: string };
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major === 6 || (major === 5 && minor >= 9)) {
    // As tsc does, where Node can.
    (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
    return checkClassic(load('./lib/typescript.js') as Classic, request);
  }
  if (major < 7 || (major === 7 && minor < 1)) {
    throw new UsageError(
      `inject-macro check needs TypeScript 5.9, 6, or 7.1 or later, and the project has ${version}. Upgrade it.`,
    );
  }
  const { name } = load(manifest) as { name: string };
  const part = (entry: string): Promise<object> =>
    import(pathToFileURL(load.resolve(`${name}/${entry}`)).href) as Promise<object>;
  return checkNative({ ...(await part('sync')), ...(await part('fs')) } as Native, request);
}

function runTsc(manifest: string, { args }: Request, isIncremental = false): number {
  const tsc = join(dirname(manifest), 'bin/tsc');
  const folder = isIncremental && mkdtempSync(join(tmpdir(), 'inject-macro-'));
  const state = folder ? ['--tsBuildInfoFile', join(folder, 'tsbuildinfo')] : [];
  const { status } = spawnSync(process.execPath, [tsc, ...args, ...state], { stdio: 'inherit' });
  if (folder) rmSync(folder, { recursive: true });
  return status ?? 1;
}

export async function checkCommand(args: string[]): Promise<number> {
  if (args.includes('--help') || args.includes('-h')) {
    console.log(HELP);
    return 0;
  }
  const request = readRequest([...args]);
  const manifest = findTypeScript(request);
  const outcome = await check(manifest, request).catch((error: Error) => {
    throw error.name === 'MacroError' ? new UsageError(`tsconfig.json: ${error.message}`) : error;
  });
  return 'status' in outcome ? outcome.status : runTsc(manifest, request, outcome.isIncremental);
}
