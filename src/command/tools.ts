// `inject-macro` in front of another package's command.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { preloadWith } from '../checker/classic/inherit.js';
import { findPackage } from '../checker/installed.js';
import { readRequest } from './read-request.js';

const WRANGLER = require.resolve('../hosts/wrangler/preload.js');

function findScript(command: string, name: string): string {
  const manifest = findPackage(name);
  const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as {
    bin: string | Record<string, string>;
  };
  return join(dirname(manifest), typeof bin === 'string' ? bin : (bin[command] ?? ''));
}

/** Runs a package's command in this process, where the TypeScript that it loads knows the macro. */
export async function toolCommand(
  command: string,
  name: string,
  args: string[],
): Promise<undefined> {
  const request = readRequest(args);
  const script = findScript(command, name);
  (await import('../checker/classic/patch.js')).patchCompilers(request);
  process.argv.splice(1, Infinity, script, ...request.args);
  await import(pathToFileURL(script).href);
  return undefined;
}

/** A bundler may work in a worker or a fork, and those inherit only the flags that Node began with. */
export async function bundlerCommand(
  command: string,
  name: string,
  args: string[],
): Promise<number> {
  const request = readRequest(args);
  const preload = preloadWith(request.options, name === 'wrangler' ? WRANGLER : undefined);
  const flags = [...process.execArgv, '--require', preload];
  const child = spawn(process.execPath, [...flags, findScript(command, name), ...request.args], {
    stdio: 'inherit',
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => child.kill(signal));
  }
  const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  return status ?? 128 + constants.signals[signal];
}
