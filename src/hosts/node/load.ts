// The `load` hook. It expands the text as it was written, wherever it stands among other hooks.
import type { LoadFnOutput, LoadHookContext } from 'node:module';
import { fileURLToPath } from 'node:url';
import { MODULE } from '../../language/words.js';
import type { ResolvedOptions } from '../../options.js';
import type * as Deno from '../deno/index.js';
import { isScript, withoutQuery, type Expand } from '../shared/register/expand.js';
import { readWritten, serveExpanded } from '../shared/register/reads.js';
import { MENTION, RAW } from '../shared/source.js';
import type * as TsNode from './ts-node.js';

/** Node's own loader takes a `source` in place of the file's. */
export type Context = LoadHookContext & { source?: string };

/** What is left to do with a result: nothing, or to load the file again from this text. */
type Outcome = { result: LoadFnOutput } | { code: string };

/** The file's path, unless it is no script or is imported as data. */
export function scriptAt(url: string, context: Context): string | undefined {
  if (!url.startsWith('file:') || context.importAttributes?.type) return undefined;
  if (RAW.test(url)) return undefined;
  const file = withoutQuery(fileURLToPath(url));
  return isScript(file) ? file : undefined;
}

const TS_NODE = Symbol.for('ts-node.register.instance');

/** ts-node may start before us or after, so each load asks. */
export function hookTsNode(expand: Expand, options: () => ResolvedOptions): void {
  const service = (process as { [TS_NODE]?: TsNode.Service })[TS_NODE];
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only ts-node needs it
  if (service) (require('./ts-node.js') as typeof TsNode).checkAsWritten(service, expand, options);
}

const NAME = Buffer.from(MODULE);

function bytesOf(source: ArrayBuffer | ArrayBufferView): Buffer {
  if (Buffer.isBuffer(source)) return source;
  if (!ArrayBuffer.isView(source)) return Buffer.from(source);
  return Buffer.from(source.buffer, source.byteOffset, source.byteLength);
}

/** The text of a result that names the macro. Every file that is loaded comes here. */
export function suspectText({ source }: LoadFnOutput): string | undefined {
  if (!source) return undefined;
  if (typeof source !== 'string' && !bytesOf(source).includes(NAME)) return undefined;
  const text = typeof source === 'string' ? source : bytesOf(source).toString();
  return MENTION.test(text) ? text : undefined;
}

function mentions(text = ''): number {
  return text.split(MENTION).length - 1;
}

export function review(loaded: LoadFnOutput, text: string, file: string, expand: Expand): Outcome {
  const written = readWritten(file) ?? '';
  if (text === written || !MENTION.test(written)) {
    const code = expand(text, file);
    if (code === text) return { result: loaded };
    // Node drops a byte order mark from bytes alone.
    const source = typeof loaded.source === 'string' ? code : Buffer.from(code);
    return { result: { ...loaded, source } };
  }
  // Another hook has changed the text, and may have renamed variables or moved decorators.
  const code = expand(written, file);
  return mentions(text) > mentions(code) ? { code } : { result: loaded };
}

/** Throws unless the other hooks made their result from `code`. */
export function confirm(loaded: LoadFnOutput, file: string, code: string): LoadFnOutput {
  if (mentions(suspectText(loaded)) <= mentions(code)) return loaded;
  const line = readWritten(file)?.split(MENTION)[0]?.split('\n').length ?? 1;
  const message =
    `${file}:${line}: inject.macro: another loader compiled this file before the macro was ` +
    'expanded, from a text that inject.macro/register cannot reach. Give that loader the Babel ' +
    'or SWC plugin, if it takes one, or run the output of a build.';
  throw Object.assign(new Error(message), { name: 'MacroError', stack: message });
}

export function loadSync(expand: Expand) {
  return (url: string, context: Context, next: (url: string, context: Context) => LoadFnOutput) => {
    const file = scriptAt(url, context);
    if (!file) return next(url, context);
    const stopServing = serveExpanded(file);
    try {
      const loaded = next(url, context);
      const text = suspectText(loaded);
      if (!text) return loaded;
      const outcome = review(loaded, text, file, expand);
      if ('result' in outcome) return outcome.result;
      if (process.versions.deno) {
        // eslint-disable-next-line @typescript-eslint/no-require-imports -- only Deno needs it
        const { compileWithDeno } = require('../deno/index.js') as typeof Deno;
        return compileWithDeno(file, outcome.code, (copy) => next(copy, context));
      }
      return confirm(next(url, { ...context, source: outcome.code }), file, outcome.code);
    } finally {
      stopServing();
    }
  };
}
