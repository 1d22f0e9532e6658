// ts-jest checks types as it compiles, reads files for itself, and ignores an incoming map. So it is
// given the text as written and a `compiler` that knows the macro, and the maps are joined here.
import { createHash } from 'node:crypto';
import type { ResolvedOptions } from '../../options.js';
import type * as Parts from '../../text-route/babel-parts.js';
import type { Compiled } from '../../text-route/compile.js';
import { inlineMap, splitInlineMap } from '../../inline-map.js';
import { session } from '../shared/ts-session.js';
import type { Expand, Output, Step, StepOptions, Transformer } from './types.js';

interface TsJestOptions extends StepOptions {
  config?: { rootDir: string; globals?: { 'ts-jest'?: { compiler?: string } } };
}

/** Also for a subclass, such as that of jest-preset-angular. */
export function isTsJest(object: object | null): boolean {
  if (!object) return false;
  return (
    object.constructor?.name === 'TsJestTransformer' ||
    isTsJest(Object.getPrototypeOf(object) as object | null)
  );
}

function mapToSource(output: Output, expansion: Compiled, filename: string): Output {
  const { code, map: inline } = splitInlineMap(output.code);
  const last = typeof output.map === 'string' ? (JSON.parse(output.map) as object) : output.map;
  const step = last ?? inline;
  if (!step || !expansion.map) return output;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded with the compiler
  const { remapping } = require('../../text-route/babel-parts.js') as typeof Parts;
  const map = { ...remapping([step, expansion.map], () => null), sources: [filename] };
  return { code: inlineMap(code, map), map };
}

export async function wrapTsJest(
  create: (config: unknown) => Promise<Transformer>,
  given: unknown,
  options: ResolvedOptions,
  expand: Expand,
): Promise<Transformer> {
  const own = given as { compiler?: string };
  const config = { ...own, compiler: require.resolve('../shared/ts-compiler.js') };
  const inner = await create(config);

  const call = <Result>(
    step: Step<Result>,
    ...[text, filename, jest]: Parameters<Step<Result>>
  ): Result => {
    const { rootDir = '.', globals } = (jest as TsJestOptions).config ?? {};
    const compiler = own.compiler ?? globals?.['ts-jest']?.compiler ?? 'typescript';
    session.compiler ||= require.resolve(compiler, { paths: [rootDir, process.cwd(), __dirname] });
    Object.assign(session, { options, expand });
    return step.call(inner, text, filename, { ...jest, transformerConfig: config });
  };

  return {
    getCacheKey(source, filename, jest) {
      const key = call(inner.getCacheKey!, source, filename, jest);
      const code = expand(source, filename)?.code ?? '';
      return createHash('sha1').update(key).update(code).digest('hex');
    },
    process(source, filename, jest) {
      const expansion = expand(source, filename);
      const before = session.emitted;
      let output = call(inner.process!, source, filename, jest);
      if (!expansion) return output;
      // With `isolatedModules` there is no language service, and the text is all that counts.
      if (session.emitted === before) output = call(inner.process!, expansion.code, filename, jest);
      return mapToSource(output, expansion, filename);
    },
    async processAsync(source, filename, jest) {
      const expansion = expand(source, filename);
      const before = session.emitted;
      const pending = call(inner.processAsync!, source, filename, jest);
      const isDone = session.emitted !== before;
      let output = await pending;
      if (!expansion) return output;
      if (!isDone) output = await call(inner.processAsync!, expansion.code, filename, jest);
      return mapToSource(output, expansion, filename);
    },
  };
}
