// `inject-macro tsc` and `inject-macro check` on TypeScript 7. The compiler reads the user's real
// paths through its API, and is shown other texts for some of them. It writes nothing: we do.
import Module from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { NOTHING_TO_CHECK, type Request } from '../request.js';
import { UsageError } from '../usage-error.js';
import { Arguments } from './arguments.js';
import { Build, orderOf } from './build.js';
import { INFORMING, readCommand } from './command.js';
import { findInstalled } from './installed.js';

export async function runNative(
  { folder, version }: { folder: string; version: string },
  request: Request,
  isCheck: boolean,
): Promise<number> {
  // Loading the parser is much of a small build.
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
  const ts = await findInstalled(folder, version);
  const args = new Arguments(request.args);
  const informs = INFORMING.some((name) => args.flag(name)) || (!args.isBuild && args.flag('v'));
  const isRefused = args.isBuild && args.flag('watch') && (args.flag('dry') || args.flag('d'));
  if (informs || isRefused) {
    return ts.tsc([...args.all, ...(isCheck ? ['--generateTrace', 'null'] : [])], true).status;
  }

  const command = readCommand(ts, args);
  const task = command && { ts, request, args, command, isCheck };
  if (!task || (args.isBuild && orderOf(task).isCircular)) {
    // tsc has the words for what is wrong, and with this flag it is sure to write nothing.
    const harmless = args.isBuild ? '--dry' : '--listFilesOnly';
    return (
      ts.tsc(args.without('watch').all.toSpliced(args.isBuild ? 1 : 0, 0, harmless), true).status ||
      1
    );
  }
  if (args.flag('watch')) return (await import('./watch.js')).watch(task);

  const build = new Build(task);
  try {
    build.run();
  } finally {
    // A signal that came meanwhile takes effect here.
    await sleep(0);
  }
  const { status, errors, printer, projects } = build;
  if (!args.flag('quiet')) process.stdout.write(printer.summary(errors));
  if (isCheck && status === 0 && projects.every(({ rootFiles }) => rootFiles.length === 0)) {
    throw new UsageError(NOTHING_TO_CHECK);
  }
  return status;
}
