import path from 'node:path';

export default {
  mode: 'production',
  target: 'web',
  entry: './src/sharing.js',
  output: { path: path.resolve('web'), filename: 'webpack.js' },
};
