// Just enough of each bundler's types, so that ours import none of theirs.

type Named = { name: string };
type SetUp = { name: string; setup(this: void, build: unknown): void | Promise<void> };
type Applied = { apply(compiler: unknown): void };

// A user's declaration file cannot import these, but spells out the private types behind them.
export type RollupPlugin = Named;
export type EsbuildPlugin = SetUp;
export type WebpackPlugin = Applied;

export interface EsbuildMessage {
  text: string;
  location?: { file: string; line?: number; column?: number };
}

type EsbuildModules = Record<string, { entryPoint?: string; imports: { path: string }[] }>;

export interface EsbuildBuild {
  initialOptions: {
    bundle?: boolean;
    loader?: Record<string, string>;
    metafile?: boolean;
    plugins?: { name: string }[];
    sourcemap?: boolean | string;
    stdin?: { contents?: string | Uint8Array; loader?: string; sourcefile?: string };
  };
  onStart(callback: () => object): void;
  onResolve(filter: object, callback: (args: { importer: string }) => object): void;
  onLoad(
    filter: object,
    callback: (args: { path: string; suffix: string; with?: { type?: string } }) => unknown,
  ): void;
  onEnd(
    callback: (result: {
      metafile?: { inputs?: EsbuildModules; outputs?: EsbuildModules };
    }) => object,
  ): void;
}
