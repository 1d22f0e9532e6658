// A Jest transformer that expands the macro, and hands the result to another transformer.
import { pathToFileURL } from 'node:url';
import type { ResolvedOptions } from '../options.js';
import { expandSource, isUserError, SCRIPT } from './source.js';

export interface Settings {
  /** The other transformer's path, and its options. */
  readonly transformer: string;
  readonly config: unknown;
  readonly inject: ResolvedOptions;
}

const STEPS = ['process', 'processAsync', 'getCacheKey', 'getCacheKeyAsync'] as const;

type Step = (source: string, filename: string, options: object) => unknown;

interface Transformer extends Partial<Record<(typeof STEPS)[number], Step>> {
  canInstrument?: boolean | undefined;
  createTransformer?(config: unknown): Transformer | Promise<Transformer>;
  default?: Transformer;
}

function expanded(source: string, filename: string, options: ResolvedOptions): string {
  let result;
  try {
    result = SCRIPT.test(filename) && expandSource(source, filename, options);
  } catch (error) {
    throw isUserError(error) ? Object.assign(error, { stack: error.message }) : error;
  }
  if (!result) return source;
  // SWC and Babel follow an inline map, so stack traces and coverage reach the user's lines.
  const map = Buffer.from(JSON.stringify(result.map)).toString('base64');
  return `${result.code}\n//# sourceMappingURL=data:application/json;base64,${map}`;
}

async function createTransformer(settings: Settings): Promise<Transformer> {
  let inner = (await import(pathToFileURL(settings.transformer).href)) as Transformer;
  while (inner.default && !inner.createTransformer && !inner.process) inner = inner.default;
  inner = (await inner.createTransformer?.(settings.config)) ?? inner;

  const outer: Transformer = { canInstrument: inner.canInstrument };
  for (const name of STEPS) {
    const step = inner[name]?.bind(inner);
    if (!step) continue;
    outer[name] = (source, filename, options) =>
      step(expanded(source, filename, settings.inject), filename, {
        ...options,
        transformerConfig: settings.config,
      });
  }
  return outer;
}

export default { createTransformer };
