// What the public loader and Turbopack's share.
import { existsSync, readFileSync } from 'node:fs';
import { resolveOptions } from '../../options.js';
import type { Compiled } from '../../text-route/compile.js';
import { withoutStack } from '../shared/errors.js';
import {
  COMPONENT,
  expandSource,
  isUserError,
  languages,
  MENTION,
  SCRIPT,
} from '../shared/source.js';

export interface LoaderContext {
  readonly resourcePath: string;
  readonly sourceMap?: boolean | undefined;
  readonly loaders?: { path: string; ident?: string; data?: unknown }[];
  readonly data?: { options?: unknown } | null;
  readonly loaderIndex: number;
  readonly _compiler?: { rspack?: unknown };
  readonly _module?: { type?: string };
  getOptions(): unknown;
  callback(error: Error | null, code?: string | Buffer, map?: unknown, meta?: unknown): void;
}

export type LoaderInput = [content: string | Buffer, map?: object | string | null, meta?: unknown];

export function isSource(file: string): boolean {
  return SCRIPT.test(file) || COMPONENT.test(file);
}

const withoutBom = (text: string): string => text.replace(/^\uFEFF/, '');

function refuseRewritten(source: string, file: string, reason: string): void {
  // A virtual module has no earlier text, and a loader that makes a script has to run first.
  if (!isSource(file) || !existsSync(file)) return;
  const written = withoutBom(readFileSync(file, 'utf8'));
  const mention = written.search(MENTION);
  if (written !== source && mention >= 0) throw languages().errorAt(reason, written, file, mention);
}

/** With `ifRewritten`, a file that no longer has its text on disk is refused for that reason. */
export function runLoader(
  context: LoaderContext,
  [content, map, meta]: LoaderInput,
  given: unknown,
  ifRewritten?: string,
): void {
  let result: Compiled | undefined;
  try {
    const options = resolveOptions(given);
    const source = withoutBom(content.toString());
    if (ifRewritten && MENTION.test(source)) {
      refuseRewritten(source, context.resourcePath, ifRewritten);
    }
    const earlier = typeof map === 'string' ? (JSON.parse(map) as object) : (map ?? undefined);
    result = expandSource(source, context.resourcePath, options, earlier);
  } catch (error) {
    if (!isUserError(error)) throw error;
    return context.callback(withoutStack(error));
  }
  if (!result) return context.callback(null, content, map, meta);
  context.callback(null, result.code, context.sourceMap === false ? undefined : result.map);
}
