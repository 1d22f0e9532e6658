// `inject-macro tsc` and `inject-macro check` on TypeScript 7. The compiler reads the user's real
// paths through its API, and is shown other texts for some of them. `build.ts` takes the projects in
// turn, `orchestrator.ts` or `compile.ts` compiles one, and `emit.ts` writes what they leave to us.
import Module from 'node:module';
import { NOTHING_TO_CHECK, type Request } from '../request.js';
import { UsageError } from '../usage-error.js';
import { Arguments } from '../arguments.js';
import { Build } from './build.js';
import { INFORMING, readCommand } from './command.js';
import { findInstalled } from './installed.js';
import { orderOf } from './order.js';

export async function runNative(
  found: { folder: string; version: string },
  request: Request,
  isCheck: boolean,
): Promise<number> {
  // Loading the parser is much of a small build.
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
  const args = new Arguments(request.args);
  const ts = await findInstalled(found, args.flag('runExternalCode'));
  const informs = INFORMING.some((name) => args.flag(name)) || (!args.isBuild && args.flag('v'));
  const isRefused = args.isBuild && args.flag('watch') && (args.flag('dry') || args.flag('d'));
  if (informs || isRefused) {
    return ts.tsc([...args.all, ...(isCheck ? ['--generateTrace', 'null'] : [])], true).status;
  }

  const command = readCommand(ts, args);
  const task = command && { ts, request, args, command, isCheck };
  const order = task && (await orderOf(task));
  if (!task || !order || (args.isBuild && order.isCircular)) {
    // tsc has the words for what is wrong, and with this flag it is sure to write nothing.
    const harmless = args.isBuild ? '--dry' : '--listFilesOnly';
    const words = args.without('watch').all.toSpliced(args.isBuild ? 1 : 0, 0, harmless);
    return ts.tsc(words, true).status || 1;
  }
  if (args.flag('watch')) return (await import('./watch.js')).watch(task);

  const { projects } = order;
  const { status, errors, printer } = await new Build(task).run(projects);
  if (!args.flag('quiet')) process.stdout.write(printer.summary(errors));
  if (isCheck && status === 0 && projects.every(({ parsed }) => parsed.fileNames.length === 0)) {
    throw new UsageError(NOTHING_TO_CHECK);
  }
  return status;
}
