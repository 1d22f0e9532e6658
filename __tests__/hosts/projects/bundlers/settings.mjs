// What the configs share. The test chooses the entry and the output folder.
import path from 'node:path';

export const entry = path.resolve(process.env.ENTRY);
export const outDir = path.resolve(process.env.OUT);
export const options = { overridable: true, globals: ['HOST_GLOBAL'] };
export const swc = {
  jsc: {
    target: 'es2022',
    parser: { syntax: 'typescript', tsx: true, decorators: true },
    transform: { legacyDecorator: true, react: { pragma: 'h' } },
  },
};

export const webpackLike = (use, plugins) => ({
  mode: 'production',
  target: 'node',
  devtool: 'source-map',
  entry,
  output: { path: outDir, filename: 'main.cjs' },
  module: { rules: [{ test: /\.tsx?$/, use }] },
  plugins,
});
