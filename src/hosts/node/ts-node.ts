// ts-node checks the types of what it compiles, and an expansion has none. So it is given the text
// as written, and a `compiler` that knows the macro. A running ts-node cannot change its compiler,
// so a second one does its work. The first has read no source yet.
import type { ResolvedOptions } from '../../options.js';
import type { Compiled } from '../../text-route/compile.js';
import type { Expand } from '../shared/register/expand.js';
import { splitInlineMap } from '../../inline-map.js';
import { readWritten } from '../shared/register/reads.js';
import { expandSource, languages, MENTION } from '../shared/source.js';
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

type Create = (options: object) => Service;

/** `compilerHost` has no language service, and old versions do not say what they load. */
function createOf({ transpileOnly, options, compilerPath }: Service): Create | undefined {
  if (transpileOnly || options.compilerHost || !compilerPath) return undefined;
  const entry = Object.keys(require.cache).find((file) => ENTRY.test(file));
  return entry ? (require.cache[entry]!.exports as { create: Create }).create : undefined;
}

/** Returns the `compile` of a ts-node like `service`, which takes the text as written. */
function recreate(create: Create, service: Service, options: ResolvedOptions): Service['compile'] {
  const start = (changes: object): Service => {
    const started = create({ ...service.options, project: service.configFilePath, ...changes });
    started.installSourceMapSupport();
    return started;
  };
  const expand = (source: string, file: string): Compiled | undefined =>
    expandSource(source, file, options);
  session.compiler ||= service.compilerPath;
  Object.assign(session, { options, expand });
  const checking = start({ compiler: require.resolve('../shared/ts-compiler.js') });
  let transpiling: Service | undefined;
  return (code, file, ...rest) => {
    const output = checking.compile(code, file, ...rest);
    // For `moduleTypes`, it drops what the compiler emitted, and transpiles the text that it was given.
    const expansion =
      MENTION.test(output) && languages().importsMacro(output) && expand(code, file);
    if (!expansion) return output;
    transpiling ??= start({ transpileOnly: true, typeCheck: false });
    return transpiling.compile(expansion.code, file, ...rest);
  };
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
  if (seen.has(service)) return;
  seen.add(service);
  const first = { ...service };
  const create = createOf(first);
  let second: { options: ResolvedOptions; compile: Service['compile'] } | undefined;
  service.compile = (code, file, ...rest) => {
    const written = readWritten(file);
    // The text of `--eval` and of the REPL has rules that only the first one knows.
    if (written === undefined) return first.compile(code, file, ...rest);
    // ts-node follows no map, and c8 would count the comment that holds ours as lines of the file.
    const isOurs = code !== written && !splitInlineMap(written).map;
    if (!create) return first.compile(isOurs ? splitInlineMap(code).code : code, file, ...rest);
    if (second?.options !== options()) {
      second = { options: options(), compile: recreate(create, first, options()) };
    }
    return second.compile(isSameText(code, expand(written, file)) ? written : code, file, ...rest);
  };
}
