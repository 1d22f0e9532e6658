// ts-node checks the types of what it compiles, and an expansion has none. So it is given the text
// as written, and a `compiler` that knows the macro. A running ts-node cannot change its compiler,
// so a second one does its work. The first has read no source yet.
import type { ResolvedOptions } from '../../options.js';
import type { Expand } from '../shared/register/expand.js';
import { splitInlineMap } from '../shared/inline-map.js';
import { readWritten } from '../shared/register/reads.js';
import { expandSource } from '../shared/source.js';
import { session } from '../shared/ts-session.js';

export interface Service {
  readonly options: { readonly compilerHost?: boolean };
  readonly transpileOnly: boolean;
  readonly compilerPath: string;
  readonly configFilePath?: string;
  compile: (code: string, file: string, ...rest: unknown[]) => string;
  installSourceMapSupport(): void;
}

/** tap has a fork, with a longer name. */
const ENTRY = /[\\/]ts-node[^\\/]*[\\/]dist[\\/]index\.js$/;

function recreate(service: Service, options: ResolvedOptions): Service {
  const entry = Object.keys(require.cache).find((file) => ENTRY.test(file));
  if (!entry) return service;
  const { create } = require.cache[entry]!.exports as { create: (options: object) => Service };
  session.compiler ||= service.compilerPath;
  session.options = options;
  session.expand = (source, file) => expandSource(source, file, options);
  const second = create({
    ...service.options,
    project: service.configFilePath,
    compiler: require.resolve('../shared/ts-compiler.js'),
  });
  second.installSourceMapSupport();
  return second;
}

/** Under `--import`, Node may have put spaces in place of the types, and added a comment. */
function isSameText(code: string, expansion: string): boolean {
  const [text = '', comment] = code.split('\n\n//# sourceURL=');
  return (
    code === expansion || (!!comment && text.length === expansion.replace(/^\uFEFF/, '').length)
  );
}

const seen = new WeakSet<Service>();

export function checkAsWritten(
  service: Service,
  expand: Expand,
  options: () => ResolvedOptions,
): void {
  // `compilerHost` has no language service, and old versions do not say what they load.
  const isFit = !service.transpileOnly && !service.options.compilerHost && service.compilerPath;
  if (seen.has(service)) return;
  seen.add(service);
  const first = { ...service };
  let second: Service | undefined;
  service.compile = (code, file, ...rest) => {
    const written = readWritten(file);
    // The text of `--eval` and of the REPL has rules that only the first one knows.
    if (written === undefined) return first.compile(code, file, ...rest);
    // ts-node follows no map, and c8 would count the comment that holds ours as lines of the file.
    const isOurs = code !== written && !splitInlineMap(written).map;
    if (!isFit) return first.compile(isOurs ? splitInlineMap(code).code : code, file, ...rest);
    second ??= recreate(first, options());
    return second.compile(isSameText(code, expand(written, file)) ? written : code, file, ...rest);
  };
}
