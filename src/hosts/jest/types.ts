// Just enough of Jest's types for a transformer, and the settings of ours.
import type { ResolvedOptions } from '../../options.js';
import type { Compiled } from '../../text-route/compile.js';

export interface Settings {
  /** The other transformer's path, and its options. */
  readonly transformer?: string;
  readonly config?: unknown;
  readonly inject: ResolvedOptions;
}

export interface Output {
  code: string;
  map?: object | string | null | undefined;
}

export interface StepOptions {
  readonly transformerConfig?: unknown;
  readonly configString?: string;
  readonly instrument?: boolean;
}

export type Step<Result> = (source: string, filename: string, options: StepOptions) => Result;

export interface Transformer {
  canInstrument?: boolean | undefined;
  process?: Step<Output> | undefined;
  processAsync?: Step<Promise<Output>> | undefined;
  getCacheKey?: Step<string> | undefined;
  getCacheKeyAsync?: Step<Promise<string>> | undefined;
  createTransformer?(config: unknown): Transformer | Promise<Transformer>;
  default?: Transformer;
}

export type Expand = (source: string, filename: string) => Compiled | undefined;
