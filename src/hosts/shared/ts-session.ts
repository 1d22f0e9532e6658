import type { ResolvedOptions } from '../../options.js';
import type { Compiled } from '../../text-route/compile.js';

/** What `ts-compiler` is to do. ts-jest and ts-node load it by name, and pass it nothing. */
export const session = {
  /** The project's own TypeScript. */
  compiler: '',
  options: undefined as ResolvedOptions | undefined,
  expand: undefined as ((source: string, filename: string) => Compiled | undefined) | undefined,
  /** Counts the files that it has emitted from their expansions. */
  emitted: 0,
};
