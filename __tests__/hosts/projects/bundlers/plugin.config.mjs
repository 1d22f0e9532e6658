import { options, swc, webpackLike } from './settings.mjs';

const experimental = { runPluginFirst: true, plugins: [['inject.macro/swc-plugin', options]] };

export default webpackLike({
  loader: 'swc-loader',
  options: { jsc: { ...swc.jsc, experimental } },
});
