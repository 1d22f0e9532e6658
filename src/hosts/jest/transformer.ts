// A Jest transformer that expands the macro, and hands the result to another transformer.
import { createHash } from 'node:crypto';
import { pathToFileURL } from 'node:url';
import type { ResolvedOptions } from '../../options.js';
import { inlineMap } from '../../inline-map.js';
import type { Expand, Settings, Step, Transformer } from './types.js';
import { noTransformer } from './untransformed.js';
import { isTsJest, wrapTsJest } from './ts-jest.js';
import { expandSource, isUserError, SCRIPT } from '../shared/source.js';

function expander(options: ResolvedOptions): Expand {
  return (source, filename) => {
    try {
      return SCRIPT.test(filename) ? expandSource(source, filename, options) : undefined;
    } catch (error) {
      throw isUserError(error) ? Object.assign(error, { stack: error.message }) : error;
    }
  };
}

/** Babel and SWC follow an inline map. For a transformer that does not, the lines still hold. */
function wrap(inner: Transformer, config: unknown, expand: Expand): Transformer {
  const ahead = <Result>(step: Step<Result> | undefined): Step<Result> | undefined =>
    step &&
    ((source, filename, options) => {
      const result = expand(source, filename);
      const text = result ? inlineMap(result.code, result.map) : source;
      return step.call(inner, text, filename, { ...options, transformerConfig: config });
    });
  // Jest's own key, for a transformer that has none, would not change with this package.
  const fallbackKey: Step<string> = (text, filename, { configString, instrument }) =>
    createHash('sha1')
      .update(JSON.stringify([text, filename, configString, instrument]))
      .digest('hex');
  return {
    canInstrument: inner.canInstrument,
    process: ahead(inner.process),
    processAsync: ahead(inner.processAsync),
    getCacheKey: ahead(inner.getCacheKey ?? fallbackKey),
    getCacheKeyAsync: ahead(inner.getCacheKeyAsync),
  };
}

async function createTransformer({ transformer, config, inject }: Settings): Promise<Transformer> {
  const expand = expander(inject);
  if (!transformer) return wrap(noTransformer, config, expand);

  // Compiled ES modules have a second `default` inside the first.
  const module = (await import(pathToFileURL(transformer).href)) as Transformer;
  const exported = module.default?.default ?? module.default ?? module;
  const create = async (given: unknown): Promise<Transformer> =>
    (await exported.createTransformer?.(given)) ?? exported;
  const inner = await create(config);
  if (!inner.process && !inner.processAsync) {
    throw new TypeError(
      `Invalid transformer module: "${transformer}" must export a \`process\`, ` +
        '`processAsync` or `createTransformer` function.',
    );
  }
  return isTsJest(inner) ? wrapTsJest(create, config, inject, expand) : wrap(inner, config, expand);
}

export default { createTransformer };
