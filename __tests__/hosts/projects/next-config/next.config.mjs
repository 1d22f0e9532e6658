import { withInject } from 'inject.macro/next';
import { fileURLToPath } from 'node:url';

const stamp = (name) => ({
  loader: fileURLToPath(new URL('stamp.cjs', import.meta.url)),
  options: { name },
});

export default withInject(
  async (phase) => ({
    env: { PHASE: phase },
    transpilePackages: ['vendor'],
    typescript: { ignoreBuildErrors: true },
    turbopack: {
      rules: {
        '*': { condition: { path: /star\.js$/ }, loaders: [stamp('star')] },
        'sample.js': { type: 'text' },
        'stamped.js': { loaders: [stamp('named')] },
      },
    },
    webpack(config) {
      config.module.rules.push(
        { test: /star\.js$/, use: stamp('star') },
        { test: /sample\.js$/, type: 'asset/source' },
        { enforce: 'pre', test: /stamped\.js$/, use: stamp('named') },
      );
      return config;
    },
  }),
  { globals: [process.env.GLOBAL ?? 'HOST_GLOBAL'] },
);
